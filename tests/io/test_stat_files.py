"""What Stata, SPSS and SAS say about a column, besides its cells."""

import datetime
import io

import numpy as np
import pandas as pd
import pyreadstat
import pytest

from pyfdagg import read_curves
from pyfdagg.errors import FileFormatError

DAYS = np.array([18262.0, 18293, 18322])  # the first of January, February and March 2020
SAS_DAYS, SPSS_DAYS = DAYS + 3653, DAYS + 141428
SECONDS, HOURS = np.array([-1800.0, 7200, 90000]), [-0.5, 2, 25]
WRITERS = {"xpt": pyreadstat.write_xport, "sav": pyreadstat.write_sav}


def visits(times, **more):
    return pd.DataFrame({"id": [1.0, 1, 1, 2, 2, 2], "time": [*times] * 2, "value": [1.0, 2, 3, 4, 5, 6], **more})


@pytest.fixture
def saved(tmp_path):
    def save(ending, table, formats=None, **options):
        WRITERS[ending](table, path := str(tmp_path / f"file.{ending}"), variable_format=formats, **options)
        return path

    return save


def stata(table, formats, version, **options):
    """pandas writes no format of the user's, so one is put in the place of the time's, which alone is a double."""
    table.astype({"id": "int8", "value": "float32"}).to_stata(
        stream := io.BytesIO(), write_index=False, version=version, **options
    )
    return stream.getvalue().replace(b"%10.0g\0\0\0\0", formats.encode().ljust(10, b"\0"), 1)


@pytest.mark.parametrize(
    ("ending", "formats", "stored", "times"),
    [
        ("xpt", "DATE9. MONYY7. E8601DA. YYMMDD10. DDMMYYP10. YYQ6. WEEKDATX. NLDATE. JULIAN7.", SAS_DAYS, DAYS),
        ("xpt", "E8601DN. B8601DT. DATETIME22.3 DTDATE9. DATEAMPM. NLDATM.", SAS_DAYS * 86400, DAYS),
        ("xpt", "TIME8. HHMM5. E8601TM. MMSS. HOUR5.2", SECONDS, HOURS),
        ("xpt", "BEST12. 8.2 COMMA9. Z3. PERCENT8.1", DAYS, DAYS),
        ("sav", "DATE11 ADATE10 MOYR8 QYR8 WKYR10 JDATE7 DATETIME20 YMDHMS19", SPSS_DAYS * 86400, DAYS),
        ("sav", "TIME8 DTIME12 TIME11.2", SECONDS, HOURS),
        ("sav", "F8.2 MONTH3 WKDAY3 N4", [1.0, 2, 3], [1, 2, 3]),
    ],
)
def test_a_format_says_what_the_numbers_count(saved, ending, formats, stored, times):
    for name in formats.split():
        found = read_curves(saved(ending, visits(stored), {"time": name}))
        assert found.curves.times.tolist() == [*times] * 2 and not found.cautions, name


@pytest.mark.parametrize("version", [114, 117, 118])
@pytest.mark.parametrize(
    ("name", "stored", "times"),
    [
        ("%td", SAS_DAYS, DAYS),
        ("%-tdCY-N-D", SAS_DAYS, DAYS),
        ("%tc", SAS_DAYS * 86400e3, DAYS),
        ("%tm", [720, 721, 722], DAYS),
        ("%tq", [240, 241, 242], [18262, 18353, 18444]),
        ("%th", [120, 121, 122], [18262, 18444, 18628]),
        ("%tw", [3120, 3121, 3172], [18262, 18269, 18628]),
        ("%ty", [2020, 2021, 2022], [18262, 18628, 18993]),
        ("%9.2fc", DAYS, DAYS),
    ],
)
def test_statas_formats(read, version, name, stored, times):
    found = read(stata(visits(np.array(stored, float)), name, version))
    assert found.curves.times.tolist() == [*times] * 2 and not found.cautions


def test_a_format_that_we_do_not_know_is_named_where_it_is_used(read, saved):
    found = read_curves(saved("xpt", visits(DAYS, sex=1.0), {"time": "MYDATE9.", "sex": "SEXF."}))
    assert found.curves.times[0] == DAYS[0] and len(found.cautions) == 1 and "MYDATE9" in found.cautions[0]
    assert "%tbmine" in read(stata(visits(DAYS), "%tbmine", 118)).cautions[0]


@pytest.mark.parametrize(("ending", "name"), [("sav", "DATE11"), ("xpt", "DATE9.")])
def test_a_far_date_is_an_error_only_if_it_is_used(saved, ending, name):
    path = saved(ending, visits([0.0, 1, 2], entered=[1e15, 1, 2, 3, 4, 5]), {"entered": name})
    assert len(read_curves(path).curves) == 2
    with pytest.raises(FileFormatError, match="'entered' cannot be used: it holds a date outside the years"):
        read_curves(path, time="entered")


@pytest.mark.parametrize("version", [114, 118])
def test_a_repeated_value_label_touches_only_its_own_column(read, version):
    table = visits([0.0, 1, 2], label=[1, 1, 1, 2, 2, 2], site=[1, 1, 1, 2, 2, 2])
    labels = {"label": {1: "drug", 2: "placebo"}, "site": {1: "Lyon", 2: "Lyon"}}
    content = stata(table, "%10.0g", version, value_labels=labels)
    assert read(content).labels.tolist() == ["drug", "placebo"]
    by_site = read(content, label="site")
    assert by_site.labels.tolist() == ["1", "2"] and "read as its codes" in by_site.notes[0]


@pytest.mark.parametrize("version", [5, 8])
def test_a_transport_file_with_several_data_sets(read, saved, version):
    def written(table, name):
        with open(saved("xpt", table, table_name=name, file_format_version=version), "rb") as file:
            return file.read()

    library = 3 * 80  # bytes before the first data set
    content = written(visits([0.0, 1, 2])[:1], "DM") + written(visits([3.0, 4, 5]), "LB")[library:]
    with pytest.raises(FileFormatError, match=r"several data sets \(DM, LB\)") as caught:
        read(content)
    assert caught.value.flags == [("--sheet", "LB")]
    assert read(content, sheet="lb").curves.times.tolist() == [3, 4, 5] * 2
    assert read(content, sheet="DM").curves.times.tolist() == [0]


def test_dates_that_a_spreadsheet_half_converted(read):
    def cautions(*dates):
        visits(dates).to_excel(stream := io.BytesIO(), index=False)
        return " ".join(read(stream.getvalue(), since_first_visit=True).cautions)

    may, march = datetime.datetime(2021, 5, 1), datetime.datetime(2021, 3, 2)
    assert "swaps the day and month" in cautions(may, "19/01/2021", march)
    assert "swaps the day and month" in cautions(may, "1/19/21", march)
    assert not cautions(may, march, datetime.datetime(2021, 1, 19)) + cautions("05/01/2021", "19/01/2021", "3/2/2021")
    assert "swaps" in read("id,time,value\na,2021-05-01 00:00:00,1\na,19/01/2021,2").cautions[0]
