"""Generated inputs, large enough that quadratic time or deep recursion would not get through them."""
import gzip

import pytest

from support import codes, convert, needs_plain_memory, part, refusal, run, usage, with_records

N = 100_000
LITTLE_MEMORY = 500_000


def refs(numbers):
    return ",".join(f"#{number}" for number in numbers)


def with_property(items, records):
    return with_records("#1000=PROPERTY_DEFINITION('p',$,#7);#1001=PROPERTY_DEFINITION_REPRESENTATION(#1000,#1002);"
                        f"#1002=REPRESENTATION('',({refs(items)}),#17);\n{records}")


def last_items(output):
    return output["product_definitions"][0]["properties"][-1]["representations"][0]["items"]


def compounds(levels, members):
    return "".join(f"#{2000 + i}=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM(("
                   f"{refs([2001 + i] * members if i + 1 < levels else [53])})));" for i in range(levels))


def chain(length, uses=1):
    return "".join(part(10 * i) + "".join(usage(10 * i + 3 + k, 10 * i + 2, 10 * i + 12) for k in range(uses))
                   for i in range(length - 1)) + part(10 * (length - 1))


def test_long_assembly_chain_and_cycle():
    text = chain(N) + usage(10 * N, 10 * N - 8, 2)
    output = convert("--bom", "-c", data=text, status=1)
    assert len(output["bom"]) == N and "cycle" in codes(output)
    assert "--bom" in refusal("--tree", data=text)


def test_bom_is_linear_in_the_graph():
    assert convert("--bom", data=chain(41, uses=2))["bom"][-1]["quantity"] == 2**40
    assert "1000000 occurrences; use --bom" in refusal("--tree", data=chain(41, uses=2), memory_kb=LITTLE_MEMORY)
    assert "bad-quantity" in codes(convert("--bom", data=chain(1100, uses=2)))


def test_one_assignment_on_many_products():
    text = "".join(part(10 * i) for i in range(1, N)) + "#1=APPROVAL_STATUS('approved');#2=APPROVAL(#1,'');" + \
        f"#3=APPLIED_APPROVAL_ASSIGNMENT(#2,({refs(range(10, 10 * N, 10))}));"
    assert run("-l", data=text).stdout.count(b'"value":"approved"') == N - 1


def test_wide_list_of_repeated_names():
    text = with_property(range(2000, 2000 + N), "".join(
        f"#{2000 + i}=INTEGER_REPRESENTATION_ITEM('n',{i});" for i in range(N)))
    assert convert("-c", data=text)["product_definitions"][0]["attributes"][f"n ({N})"] == N - 1


def test_deep_shape_aspects():
    text = with_records("".join(f"#{1000 + 2 * i}=SHAPE_ASPECT('',$,#{999 + 2 * i if i else 20},.T.);"
                                f"#{1001 + 2 * i}=PRODUCT_DEFINITION_SHAPE('',$,#{1000 + 2 * i});" for i in range(N))
                        + f"#999=PROPERTY_DEFINITION('deepest',$,#{998 + 2 * N});")
    assert convert(data=text)["product_definitions"][0]["properties"][-1]["name"] == "deepest"


def test_long_unit_chain_costs_only_its_si_value():
    text = with_property([1003], "#1003=MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(1.),#2000);" + "".join(
        f"#{2000 + 2 * i}=CONVERSION_BASED_UNIT(*,'u',#{2001 + 2 * i});"
        f"#{2001 + 2 * i}=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#{2002 + 2 * i if i + 1 < N else 10});"
        for i in range(N)))
    item = last_items(convert(data=text, status=1))[0]
    assert item["value"] == 1 and "si" not in item


def test_ids_that_differ_only_in_high_bits():
    ids = [i << 40 for i in range(N, 0, -1)]
    text = with_property(ids, "".join(f"#{i}=CARTESIAN_POINT('',({i >> 40}.));" for i in ids))
    assert [item["value"][0] for item in last_items(convert("-c", data=text))] == list(range(N, 0, -1))


@pytest.mark.parametrize("damage", ["#{}=LINE('a'b');", "#{}=LINE('a);", "#{}=LINE(/* );", "#{}=LINE()", "#{}="])
def test_damage_in_every_record(damage):
    text = with_records("\n".join(damage.format(2000 + i) for i in range(N)) + "\n" + part(1000, "after"))
    output = convert(data=text, status=1)
    assert output["product_definitions"][-1]["title"] == "after" and len(output["diagnostics"]) < 30


@needs_plain_memory
def test_skipped_record_of_any_size_streams_through():
    huge = "#1003=COORDINATES_LIST('a=b /* ; \\X\\E9',1,(" + "(1.,2.,3.),/* it's; */\n" * 5_000_000 + "(0.)));"
    output = convert(data=with_property([1003], huge), memory_kb=60_000)
    assert last_items(output)[0]["name"] == "a=b /* ; é"


LIMITS = {
    "100 levels": lambda: with_records("#1000=PRODUCT(" + "(" * N + ")" * N + ");"),
    "64 levels": lambda: with_property([2000], compounds(N, 1)),
    "1000000 values": lambda: with_property([2000], compounds(60, 2)),
    "10000000 values": lambda: with_records("#1000=PRODUCT('','',$,(" + "#3," * (30 << 20) + "#3));"),
    "64 MiB": lambda: with_records("#1000=PRODUCT('" + "x" * (65 << 20) + "',$,$,());"),
    "512 MiB": lambda: gzip.compress(b"#1=LINE((") + gzip.compress(b"0," * (1 << 23)) * 40,
}


@pytest.mark.parametrize("limit", LIMITS)
def test_refusal_names_the_limit(limit):
    assert limit in refusal(data=LIMITS[limit](), memory_kb=LITTLE_MEMORY)


@needs_plain_memory
@pytest.mark.parametrize("options", [[], ["-l"]])
def test_one_long_document_is_never_in_memory(options, tmp_path):
    """Its text alone is larger than the memory allowed."""
    (tmp_path / "in").write_text(with_property([2000], compounds(18, 2).replace("''", f"'{'x' * 400}'")))
    assert run(*options, "-o", "out", "in", cwd=tmp_path, memory_kb=60_000).returncode == 0
    assert (tmp_path / "out").stat().st_size > 100_000_000


@pytest.mark.parametrize("parts", [10, 30_000])
def test_lines_tell_of_a_fault_that_is_found_last(parts):
    """Few lines are held back, and many are built twice."""
    text = "".join(part(10 * i) for i in range(1, parts + 1))
    whole = run("-l", data=text).stdout
    assert whole.count(b',"complete":true}\n') == parts
    damaged = run("-l", data=text + "#1=PROPERTY_DEFINITION('',$,$);#2=PROPERTY_DEFINITION_REPRESENTATION(#1,#3);")
    assert (damaged.returncode, damaged.stdout) == (1, whole.replace(b'"complete":true', b'"complete":false'))


def test_within_the_limits():
    item = last_items(convert(data=with_property([2000], compounds(64, 1))))[0]
    for _ in range(64):
        item = item["items"][0]
    assert item["name"] == "finish"
    assert len(convert("--tree", data=chain(64))["tree"]) == 1


@needs_plain_memory
def test_lack_of_memory_names_the_file_and_those_after_it(tmp_path):
    (tmp_path / "large").write_text(with_records("#1000=PRODUCT('','',$,(" + "#3," * 9_000_000 + "#3));"))
    assert refusal("large", "next", cwd=tmp_path, memory_kb=100_000).splitlines() == [
        "stp2json: error: large: out of memory", "stp2json: error: next: not converted, as memory ran out before it"]
    assert refusal("--diff", "large", "next", cwd=tmp_path, memory_kb=100_000).splitlines() == [
        "stp2json: error: large: out of memory", "stp2json: error: next: not converted, as memory ran out before it"]


def referring(names):
    """An assembly with a component for each name, which refers to that file."""
    return part(10) + "".join(
        part(10 * i) + usage(10 * i + 3, 12, 10 * i + 2) + f"#{10 * i + 4}=DOCUMENT_FILE('{name}','',$,$,'',$);"
        f"#{10 * i + 5}=APPLIED_DOCUMENT_REFERENCE(#{10 * i + 4},'',(#{10 * i + 2}));"
        for i, name in enumerate(names, 2))


@pytest.mark.parametrize("name, found", [("P{}.STP", True), ("q{}.stp", False), ("library.stp", True)])
def test_many_referrals(name, found, tmp_path):
    numbers = range(2, 20_002)
    (tmp_path / "library.stp").write_text("".join(part(10 * i, "found") for i in numbers))
    for i in numbers if "{}" in name else []:
        (tmp_path / f"p{i}.stp").write_text(part(10, "found"))
    (tmp_path / "top.stp").write_text(referring(name.format(i) for i in numbers))
    result = run("--follow", "--csv", tmp_path / "top.stp", memory_kb=1 << 20)
    rows = sum(b",found," in row for row in result.stdout.splitlines())
    assert (result.returncode, rows) == ((0, len(numbers)) if found else (1, 0))


def test_long_chain_of_files(tmp_path):
    for i in range(5000):
        (tmp_path / f"{i}.stp").write_text(referring([f"{i + 1}.stp"]))
    (tmp_path / "5000.stp").write_text(part(10, "last"))
    assert convert("--follow", "--bom", tmp_path / "0.stp")["bom"][-1]["title"] == "last"


def test_much_signed_approval_of_many_parts():
    text = "#1=APPROVAL_STATUS('approved');#2=APPROVAL(#1,'');#3=PERSON('','Last','First',$,$,$);" + "".join(
        part(10 * i) + f"#{10 * i + 3}=APPLIED_APPROVAL_ASSIGNMENT(#2,(#{10 * i}));"
        f"#{10 * i + 4}=APPROVAL_PERSON_ORGANIZATION(#3,#2,$);" for i in range(1, N))
    assert "for each record of product data; --bom" in refusal(data=text, memory_kb=LITTLE_MEMORY)
    assert len(convert("--bom", "-c", data=text, memory_kb=LITTLE_MEMORY)["bom"]) == N - 1


def test_many_roots_that_share_many_parts():
    text = part(1) + "".join(part(10 * i) + usage(10 * i + 3, 3, 10 * i + 2) + part(10 * i + 4) +
                             usage(10 * i + 7, 10 * i + 6, 3) for i in range(1, 20_000))
    assert "bill of materials is past the limit" in refusal("--csv", data=text)


def shared_by_all(assigned, record):
    """3,000 parts are each assigned `assigned`, which is #1 and has 3,000 of `record`."""
    parts = range(10, 30_010, 10)
    return ("".join(map(part, parts)) + assigned.replace("ALL", refs(n + 2 for n in parts)) +
            "".join(f"#{n + 5}={record};" for n in parts))


@pytest.mark.parametrize("assigned, record", [
    ("#1=VERSIONED_ACTION_REQUEST('','','','');#2=CHANGE_REQUEST(#1,(ALL));", "ACTION_REQUEST_SOLUTION($,#1)"),
    ("#1=VERSIONED_ACTION_REQUEST('','','','');#2=ACTION_DIRECTIVE('','','','',(#1));"
     "#3=DIRECTED_ACTION('','',$,#2);#4=CHANGE(#3,(ALL));", "APPLIED_NAME_ASSIGNMENT('',#1)"),
    ("#1=MATERIAL_DESIGNATION('',(ALL));", "APPLIED_NAME_ASSIGNMENT('',#1)"),
    ("#1=DOCUMENT('','',$,$);#2=DOCUMENT_USAGE_CONSTRAINT(#1,'','');"
     "#3=APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT(#2,$,(ALL));", "APPLIED_NAME_ASSIGNMENT('',#1)"),
], ids=["request", "action", "material", "portion"])
def test_shared_paperwork_counts_towards_the_limit(assigned, record):
    assert "past the limit" in refusal(data=shared_by_all(assigned, record))


def test_an_action_that_is_also_the_request_that_it_answers():
    output = convert(memory_kb=LITTLE_MEMORY, data=with_records(
        "#1000=ACTION_DIRECTIVE('order','','','',(#1001));#1002=APPLIED_ACTION_ASSIGNMENT(#1001,(#7));"
        "#1001=(ACTION('a','',$)DIRECTED_ACTION(#1000)EXECUTED_ACTION()VERSIONED_ACTION_REQUEST('r','1','',''));"))
    request, = output["product_definitions"][0]["assignments"][-1]["assignments"]
    assert (request["value"], request["assignments"]) == ("r", [])


def test_a_translation_of_very_many_parts_with_very_many_assignments():
    parts = range(10, 10 * N, 10)
    text = ("".join(map(part, parts)) + f"#1=MULTI_LANGUAGE_ATTRIBUTE_ASSIGNMENT('name','x',$,({refs(parts)}));" +
            "".join(f"#{n + 5}=APPLIED_NAME_ASSIGNMENT('',#1);" for n in parts))
    assert run("-l", data=text).stdout.count(b'"kind":"translation"') == len(parts)


def test_one_requirement_for_very_many_parts():
    text = "#1=REQUIREMENT_ASSIGNMENT('',$,'',$);" + "".join(
        part(10 * i) + f"#{10 * i + 3}=REQUIREMENT_ASSIGNED_OBJECT(#1,(#{10 * i + 2}));" for i in range(1, N))
    text += f"#{10 * N}=ASSIGNED_REQUIREMENT(#1,(#12));"
    assert run("-l", data=text).stdout.count(b'"definitions":[12]') == N - 1
