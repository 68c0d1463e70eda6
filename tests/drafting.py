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
        notes = [self.add(f"DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','{note}')")] if note else []
        return self.dimension_of(record, self.value("nominal value", nominal), *notes,
                                 bounds=[self.length(value, unit) for value in deviations])

    def angle_unit(self, name, radians):
        factor = self.add(f"PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE{reals(radians)},{self.radian})")
        return self.add(f"(CONVERSION_BASED_UNIT('{name}',{factor})NAMED_UNIT(*)PLANE_ANGLE_UNIT())")

    def angle(self, value, unit):
        return self.add(f"PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE{reals(value)},{unit})")

    def value(self, name, value, *qualifiers, unit=None, measure="LENGTH_MEASURE"):
        qualified = f"QUALIFIED_REPRESENTATION_ITEM({refs(*map(self.add, qualifiers))})" if qualifiers else ""
        return self.add(f"(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT({measure}{reals(value)},{unit or self.mm})"
                        f"{qualified}REPRESENTATION_ITEM('{name}'))")

    def dimension_of(self, record, *items, bounds=()):
        dimension = self.add(record)
        values = self.add(f"SHAPE_DIMENSION_REPRESENTATION('',{refs(*items)},{self.context})")
        self.add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({dimension},{values})")
        if bounds:
            self.add(f"PLUS_MINUS_TOLERANCE({self.add('TOLERANCE_VALUE' + refs(*bounds))},{dimension})")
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


def block_with_a_feature():
    """The part is `top`, and `on` is a feature on the first of its `faces`."""
    step = Drafting()
    step.faces = step.block(10, 20, 30)
    step.top = step.part_of("block", step.solid(step.faces))
    step.on = step.feature(step.top, step.faces[0])
    return step
