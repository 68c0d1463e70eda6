"""What no output interprets is counted in `unattached.unread`, however the records are read."""
import collections
import random

import pytest

from support import SAMPLES, convert, part, with_records


def unread(*options, **more):
    return convert(*options, **more)["unattached"].get("unread")


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.stp")), ids=lambda path: path.name)
def test_the_samples_are_read_whole(path):
    assert unread(path) is None and unread("-g", path) is None


def test_a_known_kind_counts_where_nothing_shows_it():
    """An approval of a face, a person who is assigned to nothing, and a name that another one hides."""
    assert unread(data=with_records(
        "#1000=ADVANCED_FACE('',(),$,.T.);#1001=APPROVAL_STATUS('approved');#1002=APPROVAL(#1001,'');"
        "#1003=APPLIED_APPROVAL_ASSIGNMENT(#1002,(#1000));#1004=PERSON('x',$,$,$,$,$);"
        "#1005=ID_ATTRIBUTE('second id',#7);#1006=ID_ATTRIBUTE('of a face',#1000);")) == {
        "applied_approval_assignment": 1, "approval": 1, "approval_status": 1, "id_attribute": 1, "person": 1}


def test_a_skipped_record_does_not_count_once_it_is_shown():
    assert unread(data=with_records("#1000=ACTION('a',$,$);#1001=ACTION('b',$,$);#1002=ACTION('c',$,$);"
                                    "#1003=APPLIED_ACTION_ASSIGNMENT(#1001,(#7));")) == {"action": 2}


# Each spelling takes another way through the reader. None marks shape and presentation.
SPELLINGS = [
    ("ELEMENT_MATERIAL('a','',())", "element_material"),
    ("element_material ('a;b','',())", "element_material"),
    ("ELMMTR('a','',())", "element_material"),
    ("/* c */ ELEMENT_\nMATERIAL('\\S\\'','',())", "element_material"),
    ("VENDOR_NOTE('a')", "vendor_note"),
    ("VENDOR_NOTES('a')", "vendor_notes"),
    ("!Vendor_Note(1)", "!vendor_note"),
    ("A_NAME_THAT_IS_TOO_LONG_TO_BE_REMEMBERED(1)", "a_name_that_is_too_long_to_be_remembered"),
    ("(STATE('','')SPECIFIED_STATE()VENDOR_STATE())", "specified_state+vendor_state"),
    ("REVOLUTE_PAIR('','',$,$,$,$,*,*,*,*,*,*)", "revolute_pair"),
    ("CARTESIAN_POINT('',(1.,2.,3.))", None),
    ("(BOUNDED_CURVE()CURVE())", None),
    ("COLOUR_RGB('',1.,0.,0.)", None),
]


@pytest.mark.parametrize("seed", range(3))
def test_every_record_counts_once(seed, tmp_path):
    """Enough of them for several pieces, with a few that are longer than a buffer."""
    chance = random.Random(seed)
    records = chance.choices(SPELLINGS, k=60_000) + [
        (f"VENDOR_BLOB('{'x' * size}'{more})", "vendor_blob")
        for size in (40_000, 300_000) for more in ("", ",'\\S\\''")]
    chance.shuffle(records)
    text = part(1) + "".join(f"#{i}={record};\n" for i, (record, _) in enumerate(records, 10))
    (tmp_path / "a.stp").write_text(text)
    expected = sorted(collections.Counter(entity for _, entity in records if entity).items())
    for found in unread(data=text), unread("-j1", tmp_path / "a.stp"), unread("-j7", "-g", tmp_path / "a.stp"):
        assert list(found.items()) == expected


def test_what_any_thread_has_shown_is_read():
    text = "".join(part(10 * i) + f"#{10 * i + 3}=PERSON('',$,$,$,$,$);" for i in range(1, 8001))
    assert unread("-j1", data=text) == unread("-j5", data=text) == {"person": 8000}
