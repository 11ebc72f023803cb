"""Records, bibliographies and two-mode tables, and the files in tests/records."""

import json
from pathlib import Path

import pytest

from tsos_core import InputError, read_network
from tsos_core.files import limits
from tsos_core.files.read import Ambiguous, ListsNodes
from tsos_core.graph.modes import modes_of

FOLDER = Path(__file__).parents[3] / "records"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
BOARDS = "director,company\nann,x\nbo,x\ncy,x\nann,y\nbo,y\nann,y\n"


@pytest.mark.parametrize("name", EXPECTED)
def test_each_file_is_read_as_expected(name):
    want = EXPECTED[name]
    table = FOLDER / want["node_table"] if "node_table" in want else None
    if want.get("refuse"):
        with pytest.raises(InputError, match="is a bibliography"):
            read_network(FOLDER / name)
        return
    network = read_network(FOLDER / name, node_table=table, **want.get("options", {}))
    assert (len(network.nodes), len(network.edges)) == (want["nodes"], want["edges"])
    assert network.weights is None or not want.get("unweighted")
    assert set(want.get("has_nodes", ())) <= set(network.nodes)
    assert set(want.get("has_labels", ())) <= set(network.labels)
    if "attribute" in want:
        node, attribute, value = want["attribute"]
        assert network.attributes[attribute][network.index[node]] == value
    if "weight" in want:
        *ends, weight = want["weight"]
        edges = [{network.nodes[u], network.nodes[v]} for u, v in network.edges]
        assert network.weights[edges.index(set(ends))] == weight


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        (["Ash, A.; Birch, B.", "Ash, A."], ["Ash, A.", "Birch, B."]),
        (["Ash A., Birch B.C.", "Ash A."], ["Ash A.", "Birch B.C."]),
        (["Ash, A., Birch, B.C., & Elm, É.", "Ash, A."], ["Ash, A.", "Birch, B.C.", "Elm, É."]),
        (["Ash, Ann and Birch, Bo", "Elm, Ed"], ["Ash, Ann", "Birch, Bo", "Elm, Ed"]),
        (["Ann Ash, Bo Birch and Ed Elm"], ["Ann Ash", "Bo Birch", "Ed Elm"]),
        (["salt and pepper, oil", "oil, rice"], ["salt and pepper", "oil", "rice"]),
        (["Ann|Bo", "Bo|NA|et al."], ["Ann", "Bo"]),
        (["['Ash, Ann', \"O'Hara\"]"], ["Ash, Ann", "O'Hara"]),
        (["Ash, Ann::17::600||Birch, Bo::18::600"], ["Ash, Ann", "Birch, Bo"]),
        (["#tides #soil", "#soil"], ["#tides", "#soil"]),
        (["Ann\nBo"], ["Ann", "Bo"]),
    ],
)
def test_the_separator_within_a_cell_is_worked_out(read, cells, names):
    rows = "".join(
        f'{row},"{cell.replace(chr(34), 2 * chr(34))}"\n' for row, cell in enumerate(cells)
    )
    assert list(read(f"no,cast\n{rows}", together="cast").network.nodes) == names


@pytest.mark.parametrize(
    "export",
    [
        "Authors,Title,Year,Source title,DOI\nØst; Ash,On tides,2001,J,\nAsh,On soil,2003,J,\n",
        "PT\tAU\tTI\tSO\tPY\tDI\nJ\tØst; Ash\tOn tides\tJ\t2001\t\nJ\tAsh\tOn soil\tJ\t2003\t\n",
        "Title,Publication Year,Author/s,Start Page\nOn tides,2001,null Øst; Ash,1\n"
        "On soil,2003,Ash,9\n",
        "TY  - JOUR\nA1  - Øst\nA1  - Ash\nT1  - On\n tides\nY1  - 2001/05/\nER  -\n"
        "TY  - BOOK\nAU  - Ash\nTI  - On soil\nPY  - 2003\nER  - \n",
        "FN Export\nVR 1.0\nPT J\nAU Øst\n   Ash\nTI On\n   tides\nPY 2001\nER\n\n"
        "PT J\nAU Ash\nTI On soil\nPY 2003\nER\nEF",
        "PMID- 1\nDP  - 2001 May\nTI  - On\n      tides\nAU  - Øst\nAU  - Ash\n\n"
        "PMID- 2\nDP  - 2003\nTI  - On soil\nAU  - Ash",
        "%0 Book\n%A Øst\n%A Ash\n%T On tides\n%D 2001\n\n%0 Book\n%A Ash\n%T On soil\n%D 2003\n",
        '% mine\n@string{on = "On "}\n@article{a, Author = {{\\O}st AND Ash and others},\n'
        ' title = on # "{tides}", year = 2001}\n@book{a, author="Ash", title={On soil},'
        " date={2003-01-01}}",
        json.dumps(
            {
                "results": [
                    {
                        "title": title,
                        "publication_year": year,
                        "doi": "10.1/1",
                        "authorships": [{"author": {"display_name": name}} for name in names],
                    }
                    for title, year, names in (
                        ("On tides", 2001, ["Øst", "Ash"]),
                        ("On soil", 2003, ["Ash"]),
                    )
                ]
            }
        ),
    ],
    ids=["Scopus", "WoS table", "Lens", "RIS", "WoS", "PubMed", "EndNote", "BibTeX", "OpenAlex"],
)
def test_a_bibliography_asks_what_to_tie_and_describes_its_people(read, export):
    with pytest.raises(Ambiguous, match="bibliography of 2 records") as question:
        read(export)
    for answer in (question.value.choices[0], "authors"):
        network = read(export, together=answer).network
        assert network.nodes == ("Øst", "Ash") and network.edges.tolist() == [[0, 1]]
        assert network.attributes == {
            "records": ("1", "2"),
            "first year": ("2001", "2001"),
            "last year": ("2001", "2003"),
            "titles": ("On tides", "On tides; On soil"),
        }


@pytest.mark.parametrize("name", ["papers.ris", "papers.bib", "catalogue.txt"])
def test_a_bibliography_that_is_cut_or_damaged_never_crashes(read, name):
    data = (FOLDER / name).read_bytes()
    with pytest.raises(InputError, match=r"incomplete|cut off"):
        read(data[:-30], together="keywords")
    for place in range(0, 300, 7):
        for damaged in (data[:place], data[:place] + b"\n{\\" + data[place + 2 :]):
            try:
                assert read(damaged, together="authors").network.nodes
            except InputError as error:
                assert str(error).endswith((".", "?"))


@pytest.mark.parametrize(
    "export",
    [
        "PT J\nAU Ash, B. (ash@example.org) \n   Elm, C.\nER\n\nPT J\nAU Oak, D.\n   Ash, B.\nER",
        "AU\tTI\nAsh, B. (ash@example.org); Elm, C.\tTides\nOak, D.; Ash, B.\tSoil\n",
    ],
)
def test_an_author_is_one_person_with_or_without_an_address(read, export):
    assert read(export, together="authors").network.nodes == ("Ash, B.", "Elm, C.", "Oak, D.")


def test_a_file_with_only_the_lists_is_not_split_into_columns(sketch):
    assert (
        sketch("cast\nAsh, A.; Elm, E.\nAsh, A.; Elm, E.\n", together="cast") == "Ash, A.-Elm, E.:2"
    )


@pytest.mark.parametrize(
    ("first", "second", "people"),
    [
        ("Ash AB, Elm C, Oak D.", "Oak D, Ash AB.", ("Ash AB", "Elm C", "Oak D")),
        ("Ash A.B., Elm C., Oak D.", "Oak D., Ash A.B.", ("Ash A.B.", "Elm C.", "Oak D.")),
    ],
)
def test_a_full_stop_that_ends_each_list_is_no_part_of_a_name(read, first, second, people):
    table = f'Title,Authors\nOne,"{first}"\nTwo,"{second}"\n'
    assert read(table, together="authors").network.nodes == people


def test_like_spellings_are_merged_only_when_asked(read, sketch):
    table = "title,cast\n1,Émile Zola; Bo\n2,Emile Zola; C++\n3,Émile Zola; C\n4,émile-zola; Bo\n"
    reading = read(table, together="cast")
    assert len(reading.network.nodes) == 6
    assert any(line.startswith("1 name has") and "kept apart" in line for line in reading.lines)
    merged = sketch(table, together="cast", merge_spellings=True)
    assert merged == "Émile Zola-Bo:2 | Émile Zola-C++:1 | Émile Zola-C:1"


def test_a_table_with_lists_and_no_edges_offers_to_tie_them(read):
    rows = (f"Film {n},{1990 + n},P{n}; P{n + 1}; P{n % 3 + 20}\n" for n in range(12))
    with pytest.raises(ListsNodes) as question:
        read("film,year,cast\n" + "".join(rows))
    assert (question.value.option, question.value.choices) == ("together", ("cast",))


def test_a_huge_record_is_asked_about_before_any_edge_is_made(read, monkeypatch):
    def table(size):
        return f"paper,people\n1,{';'.join(f'p{n}' for n in range(size))}\n2,p0;p1;p2\n"

    with pytest.raises(Ambiguous, match="4,498,500 edges") as question:
        read(table(3000), together="people")
    assert {100, 3000} <= set(question.value.choices)
    assert len(read(table(3000), together="people", largest_record=100).network.edges) == 3
    with pytest.raises(Ambiguous, match="past the limit") as question:
        read(table(5000), together="people")
    assert 5000 not in question.value.choices
    monkeypatch.setattr(limits, "MOST_EDGES", 1000)
    with pytest.raises(InputError, match="more edges than the limit"):
        read(table(50), together="people")


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (BOARDS, {"project": "director"}, "ann-bo:2 | ann-cy:1 | bo-cy:1"),
        (BOARDS, {"project": "Company"}, "x-y:2"),
        ("person,club\nann,x\nbo,y\n", {"project": "person"}, "ann | bo"),
        (
            BOARDS,
            {"project": "1", "weighting": "discounted"},
            "ann-bo:1.5 | ann-cy:0.5 | bo-cy:0.5",
        ),
        (BOARDS, {"project": "director", "largest_record": 2}, "ann-bo:1 | cy"),
        ("a,b\n1,1\n2,1\n2,2\n3,2\n", {"project": "a"}, "1-2:1 | 2-3:1"),
        (",x,y\nann,1,1\nbo,1,0\ncy,0,1\n", {"project": "rows"}, "ann-bo:1 | ann-cy:1"),
        ("who,x,y,z\nann,1,1,0\nbo,1,0,1\n", {"project": "who"}, "ann-bo:1"),
        ('*Vertices 3 2\n1 "a"\n2 "b"\n3 "x"\n*Edges\n1 3\n2 3\n', {"project": "1"}, "a-b:1"),
    ],
)
def test_one_mode_is_tied_by_what_it_shares(sketch, content, options, expected):
    assert sketch(content, **options) == expected


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (BOARDS, {"together": "director"}, "project onto this column"),
        ("no,cast\n1,Ann, Bo\n2,Ann\n", {"together": "cast"}, "more cells than"),
        (BOARDS, {"together": "actor"}, "no “actor” to tie"),
        (BOARDS, {"project": "actor"}, "“director”, “company”"),
        (BOARDS, {"together": "a", "project": "b"}, "both given"),
        (BOARDS, {"project": "director", "weighting": "jaccard"}, "Choose one of"),
        ("graph { a -- b }", {"project": "a"}, "does not have two modes"),
        ("graph { a -- b }", {"together": "a"}, "no records"),
    ],
)
def test_what_cannot_be_tied_is_refused(read, content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


def test_two_modes_are_recognised_and_their_numbers_kept_apart(read):
    assert modes_of(read(BOARDS).network).names == ("director", "company")
    rows = "1,1\n1,2\n2,1\n2,2\n3,1\n3,3\n4,3\n4,4\n"
    assert {"person 1", "event 1"} <= set(read(f"person_id,event_id\n{rows}").network.nodes)
    numbered = "".join(f"{n},{row}\n" for n, row in enumerate(rows.split()))
    assert len(read(f"id,plant_id,pollinator_id\n{numbered}").network.nodes) == 8
    with pytest.raises(Ambiguous, match="two kinds of node"):
        read(f"bee,flower\n{rows}", shape="edges")
    assert len(read(f"bee,flower\n{rows}", shape="edges", two_mode=True).network.nodes) == 8
    one_mode = read("employee_id,manager_id\n2,1\n3,1\n4,2\n5,2\n6,3\n", shape="edges").network
    assert len(one_mode.nodes) == 6 and modes_of(one_mode) is None
