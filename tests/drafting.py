"""Writing dimensions and tolerances for tests."""
from solids import Solids
from step import reals, refs


class Drafting(Solids):
    def feature(self, part, *faces, entity="SHAPE_ASPECT", name=""):
        aspect = self.add(f"{entity}('{name}','',{part.shape},.T.)")
        for face in faces:
            self.add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('','',{aspect},{part.representation},{face})")
        return aspect

    def relate(self, whole, *members):
        for member in members:
            self.add(f"SHAPE_ASPECT_RELATIONSHIP('','',{whole},{member})")
        return whole

    def length(self, value, unit=None):
        return self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE{reals(value)},{unit or self.mm})")

    def dimension(self, record, nominal, *deviations, unit=None, note=None):
        dimension = self.add(record)
        item = self.add(f"MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE{reals(nominal)},{self.mm})")
        item += "," + self.add(f"DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','{note}')") if note else ""
        values = self.add(f"SHAPE_DIMENSION_REPRESENTATION('',({item}),{self.context})")
        self.add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({dimension},{values})")
        if deviations:
            bounds = self.add("TOLERANCE_VALUE" + refs(*(self.length(value, unit) for value in deviations)))
            self.add(f"PLUS_MINUS_TOLERANCE({bounds},{dimension})")
        return dimension

    def datum(self, part, letter, *faces, entity="DATUM"):
        datum = self.add(f"{entity}('','',{part.shape},.F.,'{letter}')")
        if faces:
            self.relate(self.feature(part, *faces, entity="DATUM_FEATURE"), datum)
        return datum

    def compartment(self, part, base, modifiers="$"):
        return self.add(f"DATUM_REFERENCE_COMPARTMENT('','',{part.shape},.F.,{base},{modifiers})")

    def system(self, part, *compartments):
        return self.add(f"DATUM_SYSTEM('','',{part.shape},.F.,{refs(*compartments)})")

    def tolerance(self, kind, magnitude, aspect, *datums, more=""):
        references = f"GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE({refs(*datums)})" if datums else ""
        return self.add(f"(GEOMETRIC_TOLERANCE('','',{magnitude},{aspect}){references}{more}{kind}_TOLERANCE())")
