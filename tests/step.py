"""Writing small STEP files for tests."""


def refs(*records):
    return "(" + ",".join(records) + ")"


def reals(*numbers):
    texts = (f"{number + 0.0:.15}" if 1e-4 < abs(number) < 1e9 or not number else f"{number:.15E}"
             for number in numbers)
    return refs(*(text[:-1] if text.endswith(".0") else text for text in texts))


class Part:
    def __init__(self, step, name, category, view):
        self.product = step.add(f"PRODUCT('{name}','{name}','about {name}',())")
        self.version = step.add(f"PRODUCT_DEFINITION_FORMATION('A',$,{self.product})")
        self.definition = step.add(f"PRODUCT_DEFINITION('design',$,{self.version},{step.view(view)})")
        self.shape = step.add(f"PRODUCT_DEFINITION_SHAPE('',$,{self.definition})")
        self.items = [step.origin]
        self.representation = step.add(lambda: f"SHAPE_REPRESENTATION('',{refs(*self.items)},{step.context})")
        step.add(f"SHAPE_DEFINITION_REPRESENTATION({self.shape},{self.representation})")
        if category:
            step.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('{category}',$,({self.product}))")
        self.ref = int(self.definition[1:])


class Step:
    """Each method adds records, and returns the reference to the main one. Lengths are in mm."""

    def __init__(self, name="", system="", schema="AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"):
        self.header = f"FILE_NAME('{name}','2026-01-15T10:00:00',(''),(''),'','{system}','');FILE_SCHEMA(('{schema}'));"
        self.records = []
        if "AP239" in schema:
            return
        self.mm = self.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
        self.kg = self.add("(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.))")
        self.radian = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
        self.context = self.units(self.mm, self.radian)
        self.origin = self.frame()

    def add(self, record):
        """A record that is a function is called when the file is written."""
        self.records.append(record)
        return f"#{len(self.records)}"

    def __str__(self):
        data = "".join(f"#{i}={record() if callable(record) else record};\n"
                       for i, record in enumerate(self.records, 1))
        return f"ISO-10303-21;HEADER;{self.header}ENDSEC;DATA;\n{data}ENDSEC;END-ISO-10303-21;\n"

    def units(self, *units):
        return self.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT({refs(*units)})"
                        "REPRESENTATION_CONTEXT('',''))")

    def inch(self):
        factor = self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{self.mm})")
        return self.add(f"(CONVERSION_BASED_UNIT('INCH',{factor})LENGTH_UNIT()NAMED_UNIT(*))")

    def cubic_mm(self):
        return self.add("DERIVED_UNIT" + refs(refs(self.add(f"DERIVED_UNIT_ELEMENT({self.mm},3.)"))))

    def point(self, *coordinates):
        return self.add(f"CARTESIAN_POINT('',{reals(*coordinates)})")

    def direction(self, *ratios):
        return self.add(f"DIRECTION('',{reals(*ratios)})")

    def frame(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(*origin)},{self.direction(*z)},{self.direction(*x)})")

    def view(self, name):
        return self.add(f"PRODUCT_DEFINITION_CONTEXT('{name}',$,'design')")

    def part(self, name, category=None, view="part definition"):
        return Part(self, name, category, view)

    def place(self, usage, parent, child, frame):
        parent.items.append(frame)
        move = self.add(f"ITEM_DEFINED_TRANSFORMATION('',$,{self.origin},{frame})")
        relation = self.add(f"(REPRESENTATION_RELATIONSHIP('',$,{child.representation},{parent.representation})"
                            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})"
                            "SHAPE_REPRESENTATION_RELATIONSHIP())")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('',$,{usage})")
        return self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def use(self, parent, child, frame=None, designator=""):
        usage = self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,{parent.definition},{child.definition},"
                         f"'{designator}')")
        self.place(usage, parent, child, frame or self.origin)
        return usage

    def map(self, parent, representation, target):
        source = self.add(f"REPRESENTATION_MAP({self.origin},{representation})")
        parent.items.append(self.add(f"MAPPED_ITEM('',{source},{target})"))
        return parent.items[-1]

    def aspect(self, part, name=""):
        return self.add(f"SHAPE_ASPECT('{name}','',{part.shape},.T.)")

    def property(self, subject, name, *items):
        record = self.add(f"PROPERTY_DEFINITION('{name}',$,{subject})")
        representation = self.add(f"REPRESENTATION('{name}',{refs(*map(self.add, items))},{self.context})")
        self.add(f"PROPERTY_DEFINITION_REPRESENTATION({record},{representation})")
        return record

    def measure(self, subject, name, value, mass=0, length=0):
        """In kg and mm to those powers."""
        terms = [self.add(f"DERIVED_UNIT_ELEMENT({unit},{power}.)")
                 for unit, power in [(self.kg, mass), (self.mm, length)] if power]
        unit = self.add(f"DERIVED_UNIT({refs(*terms)})")
        return self.property(subject, name, f"MEASURE_REPRESENTATION_ITEM('{name}',RATIO_MEASURE({value:E}),{unit})")

    def material(self, subject, name, density=None):
        self.property(subject, "material name", f"DESCRIPTIVE_REPRESENTATION_ITEM('{name}','')")
        if density:
            self.measure(subject, "density", density * 1e-9, 1, -3)
