"""The forms in which people save and type tables."""

import pytest

from tsos_core import InputError
from tsos_core.files.read import Ambiguous, ListsNodes
from tsos_core.files.read.tables import delimited

PATH = "a-b | b-c"
WEIGHTED = "a-b:2 | b-c:0.5"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b", "a-b"),
        ("from,to\na,b\nb,c\n,\nSource: a survey,\nChecked twice,\n", PATH),
        ("Absender;Empfänger\na;b\nb;c\n", PATH),
        ("user,item,rating\na,7,1.5\na,8,2\nb,7,3\n", "a-7:1.5 | a-8:2 | b-7:3"),
        ("% bip unweighted\n1 1\n2 1\n", "row 1-column 1 | row 2-column 1"),
        ("to,from,\nb,a,1\nc,b,2\n", PATH),
        ("id,Symbol Interactor A,Symbol Interactor B\n1,a,b\n2,b,c\n", PATH),
        ("a,b\nb,c", PATH),
        ("a,b\nc,d\n", "a-b | c-d"),
        ("a b\nb c\nd", "a-b | b-c | d"),
        ("d\na,b\nb,c\na,c\n", "a-b | b-c | a-c | d"),
        ("  a \t b\nb   c  \n", PATH),
        ("a|b\rb|c\r", PATH),
        ("a -> b\nb -> c\n", PATH),
        ("Old Mill - Quay\nQuay - New Dock\n", "Old Mill-Quay | Quay-New Dock"),
        ("Old Mill   Quay   2\nQuay       New Dock  1\n", "Old Mill-Quay:2 | Quay-New Dock:1"),
        ('"Old Mill" Quay 2\nQuay "New Dock" 1\n', "Old Mill-Quay:2 | Quay-New Dock:1"),
        ("Old Mill,New Dock\nNew Dock,Far End\n", "Old Mill-New Dock | New Dock-Far End"),
        ("Mill, Old;Dock, New\nDock, New;End, Far\n", "Mill, Old-Dock, New | Dock, New-End, Far"),
        ("'a','b'\n'b','c'\n", PATH),
        ("```csv\na,b\nb,c\n```\n", PATH),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |\n", PATH),
        ("sep=;\nfrom;to\na;b\nb;c\n", PATH),
        ("Mentor,Mentee\na,b\nb,c\n", PATH),
        ("V1,V2\na,b\nb,c\n", PATH),
        ("0,1\na,b\nb,c\n", PATH),
        (",0,1\n0,a,b\n1,b,c\n", PATH),
        ("TARGET , SOURCE\nb,a\nc,b\n", PATH),
        ("id,from_id,to_id\n1,a,b\n2,b,c\n", PATH),
        ("id,left,right\n1,a,b\n2,b,c\n", PATH),
        ("Gene A\tGene B\na\tb\nb\tc\n", PATH),
        ("source,target,year\na,b,1999\nb,c,2001\n", PATH),
        ("source,target,distance\na,b,3\nb,c,9\n", PATH),
        ("source,target,weight\na,b,\nb,c,\n", PATH),
        ("source,target,tags\na,b,x;y\nb,c,y;z\n", PATH),
        ("source,target\na,b\nsource,target\nb,c\n", PATH),
        ("source,interaction,target\na,likes,b\nb,likes,c\n", PATH),
        ("a,likes,b\nb,likes,c\n", PATH),
        ("a pp b\nb pd c\n", PATH),
        ("a,b,friend\nb,c,foe\n", PATH),
        ("a b 1262304000\nb c 1262304060\n", PATH),
        ("2024-01-02,a,b\n2024-01-03,b,c\n", PATH),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', PATH),
        ("id,name,manager\n1,a,b\n2,b,c\n", PATH),
        ("id,parent,size\na,b,1\nb,c,1\n", PATH),
        ("node1,node2\nnode2,node3\n", "node1-node2 | node2-node3"),
        ("node1,node2\nnode3,node4\nnode4,node5\n", "node1-node2 | node3-node4 | node4-node5"),
        ("to,be\nfrom,to\nbe,from\n", "to-be | from-to | be-from"),
        ("source,target\nsource,a\na,target\n", "source-a | a-target"),
        ("from,to\nfrom,a\nb,to\n", "from-a | b-to"),
        ("hub,1\n1,2\n2,3\n", "hub-1 | 1-2 | 2-3"),
        ("hub,1\nhub,2\nrim,3\n", "hub-1 | hub-2 | rim-3"),
        ("NA,None\nNone,null\n", "NA-None | None-null"),
        ("1.1 1.2\n1.2 2.1\n2.1 1.1\n", "1.1-1.2 | 1.2-2.1 | 2.1-1.1"),
        ("10.0.0.1,10.0.0.2\n10.0.0.2,10.0.0.3\n", "10.0.0.1-10.0.0.2 | 10.0.0.2-10.0.0.3"),
        ("1 2 3\n2 3 4\n3 4 5\n", "1-2:3 | 2-3:4 | 3-4:5"),
        ("1 2 3\n2 3 1\n3 1 2\n", "1-2:3 | 2-3:1 | 3-1:2"),
        ("0 1\n1 2\n", "0-1 | 1-2"),
        ("20 1 2\n20 2 3\n40 3 1\n", "1-2 | 2-3 | 3-1"),
        ("1\t0;\n2\t0;\n", "1-0 | 2-0"),
        ("from,to;;\na,b;;\nb,c;;\n", PATH),
        ("a b,\nb c,\n", PATH),
        ('a b "x; y"\nb c "y; z"\n', PATH),
        ("from,to\n1.0,2\n2.0,3\n", "1-2 | 2-3"),
        ("from,to\n1,2\n2,3\n4,NA\n", "1-2 | 2-3 | 4"),
        ("a,b,source,target\nb,c,source,target\nc,a,source,target\n", "a-b | b-c | c-a"),
        (
            "_id,_labels,name,_start,_end,_type\n0,:P,a,,,\n1,:P,b,,,\n2,:P,c,,,\n,,,0,1,K\n",
            "a-b | c",
        ),
        ("1 2 0.5\n1 3\n2 3 2\n", "1-2:0.5 | 1-3:1 | 2-3:2"),
        ("1 2\t5\n2 3\t6\n", "1-2:5 | 2-3:6"),
        ("3\n1 2\n2 3\n3 1\n", "1-2 | 2-3 | 3-1"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1-2 | 2-3 | 3-4 | 4-1 | 1-3"),
        ("My small network\n1 2\n2 3\n3 1\n", "1-2 | 2-3 | 3-1"),
        ("Survey of 2024\n\na,b\nb,c\nc,a\n", "a-b | b-c | c-a"),
        ("# made today\n% by a script\n// really\na b # first\n#c d\nb c\n", PATH),
        ("#a,c\na,b\n#b,a\nb,c\n", PATH),
        ("#x,#y\n#y,#z\n", "#x-#y | #y-#z"),
        ("tag,user\n#x,a\n#x,b\n", "#x-a | #x-b"),
        ("source,target\n#x,a\nb,a\n", "#x-a | b-a"),
        ('source,target\n"# 1",a\na,"two\n# lines"\n', "# 1-a | a-two\n# lines"),
        ('source,target\n5" nail,b\nb,c\n', '5" nail-b | b-c'),
        ("# weight source target\n2 a b\n0.5 b c\n", WEIGHTED),
        ("#,source,target,calls\n1,a,b,2\n2,b,c,.5\n", WEIGHTED),
        ("a b 2\nb c 0,5\n", WEIGHTED),
        ("a b 2,0\nb c 0,5\n", WEIGHTED),
        ("a;b;2,0\nb;c;0,5\n", WEIGHTED),
        ('a,b,"2,0"\nb,c,"0,5"\n', WEIGHTED),
        ("a,b,friend,2\nb,c,foe,5e-1\n", WEIGHTED),
        ("Kto;Komu;Ile\na;b;2\nb;c;0,5\n", WEIGHTED),
        ("Report\n\nKto;Komu;Ile\na;b;2\nb;c;0,5\n", WEIGHTED),
        ("Ile;Kto;Komu\n2;a;b\n0,5;b;c\n", WEIGHTED),
        ("from,to,Weight (kg),age\na,b,2,7\nb,c,0.5,8\nTotal,,2.5,15\n", WEIGHTED),
        ("a,b,{'weight': 2, 'k': 'x, y'}\nb,c,{'weight': np.float64(0.5)}\n", WEIGHTED),
        ("a;b;1.234,5\nb;c;1\xa0000\n", "a-b:1234.5 | b-c:1000"),
        ('a,b,"1,234.5"\nb,c,"1,000"\n', "a-b:1234.5 | b-c:1000"),
        ("a,b,−2\nb,c,0\nc,d,NA\n", "a-b:-2 | b-c:0 | c-d:1"),
        ("a,b,1\na,b,2\nb,a,2.5\nc,b,1\nb,c,4\nd,d,9\n", "a-b:3 | c-b:4 | d"),
        ("a,b\na,b\nb,a\nb,c\n", "a-b:2 | b-c:1"),
        ("ann,chess\nann,art\nbo,art\n", "ann-chess | ann-art | bo-art"),
        ("student,club\nann,chess\nann,art\nbo,art\n", "ann-chess | ann-art | bo-art"),
    ],
)
def test_edge_lists(sketch, text, expected):
    assert sketch(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        ("name,a,b,c\na,,1,\nb,1,,1\nc,,1,\n", PATH),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", PATH),
        ("\ta\tb\tc\na\t0\t1\t0\nb\t1\t0\t1\nc\t0\t1\t0\n", PATH),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", PATH),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n", PATH),
        (",a,b,c,Sum\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nSum,1,2,1,4\n", PATH),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        (",a,b,c\na,-,1,0\nb,1,-,1\nc,0,1,-\n", PATH),
        (",a,b,c\na,,x,\nb,x,,X\nc,,x,\n", PATH),
        (",a,b,c\na,False,True,False\nb,True,False,True\nc,False,True,False\n", PATH),
        ("Who knows whom\n\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        (",c,b,a\na,0,2,0\nb,0.5,0,2\nc,0,0.5,0\n", WEIGHTED),
        (";a;b;c\na;0;2;0\nb;2;0;0,5\nc;0;0,5;0\n", WEIGHTED),
        (",a,b,c\na,0\nb,2,0\nc,0,0.5,0\n", "b-a:2 | c-b:0.5"),
        (",Start,End,Mid\nStart,0,0,1\nEnd,0,0,1\nMid,1,1,0\n", "Start-Mid | End-Mid"),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 | 1-2"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1 | 1-2"),
        ("0 1 0\n1 0 1\n0 1 0\n", "0-1 | 1-2"),
        ("0,2,0\n2,0,3\n0,3,0\n", "0-1:2 | 1-2:3"),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "1-2 | 2-3"),
        (",e1,e2,e3\na,1,0,1\nb,0,1,1\n", "a-e1 | a-e3 | b-e2 | b-e3"),
        (",e1,e2\na,1,0\nb,1,1\n", "a-e1 | b-e1 | b-e2"),
    ],
)
def test_matrices(sketch, text, expected):
    assert sketch(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b c\nb c\nc\n", "a-b | a-c | b-c"),
        ("a,b,c\nb,c,\nd,,\n", "a-b | a-c | b-c | d"),
        ("a,b,c\nb,a,c\nc,a,b\n", "a-b | a-c | b-c"),
        ("a: b, c\nb: c\nd:\n", "a-b | a-c | b-c | d"),
        ("1: 2 3\n2: 3\n", "1-2 | 1-3 | 2-3"),
        ("0 1 2\n1 2\n2\n", "0-1 | 0-2 | 1-2"),
        ("d\na b c\nb c\nc\n", "a-b | a-c | b-c | d"),
        ("x,y,z,w\na,b,c\nb,c\n", "x-y | x-z | x-w | a-b | a-c | b-c"),
        ('node,neighbours\na,"b,c"\nb,c\n', "a-b | a-c | b-c"),
        ("node,neighbours\na,b,c\nb,c\n", "a-b | a-c | b-c"),
        ("node\tneighbors\na\tb c\nb\tc\n", "a-b | a-c | b-c"),
        ("name,friend 1,friend 2\na,b,c\nb,c,\nc,a,b\n", "a-b | a-c | b-c"),
    ],
)
def test_adjacency_lists(sketch, text, expected):
    assert sketch(text) == expected


@pytest.mark.parametrize(
    ("text", "expected", "attributes"),
    [
        ("0.1,0.2\n0.2,0.25\n5.5,5.1\n5.6,5.3\n", "0-1 | 2-3", []),
        ("u,v,w,kind\n0.1,0,1,p\n0.2,0,1,p\n5.5,5,2,q\n5.6,5,2,q\n", "0-1 | 2-3", ["kind"]),
        ("name,x1,x2,label\na,.1,.2,0\nb,.2,.3,0\nc,5.5,5,1\nd,5.6,5,1\n", "a-b | c-d", ["class"]),
        ("id,f1,f2,f3\na,.1,.2,0\nb,.2,.3,0\nc,5.5,5,1\nd,5.6,5,1\n", "a-b | c-d", []),
        (",0,1\n0,.1,.2\n1,.2,.3\n2,5.5,5\n3,5.6,5\n", "0-1 | 2-3", []),
        ("1,.1,.2\n2,.2,.3\n3,5.5,5\n4,5.6,5\n", "1-2 | 3-4", []),
        ("p,.1,.2,1\np,.2,.3,1\nq,5.5,5,2\nq,5.6,5,2\n", "0-1 | 2-3", ["column 1"]),
    ],
)
def test_feature_tables(read, sketch, text, expected, attributes):
    assert sketch(text, neighbours=1, use_weights=False) == expected
    assert list(read(text).network.attributes) == attributes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("name,remark\na,\na,\nb,new\nc,\nd,\ne,\n", "Few rows"),
        ("a,b,2\nb,c,0,5\n", "Line 2.*decimal comma"),
        ("Source,Weight\na,1\na,2\nb,1\n", "no source and target"),
        ("Source,Type,Weight\na,Directed,1\na,Directed,2\n", "no source and target"),
        ("<note>\n<to>all of us</to>\n</note>", "“note”"),
        (";a;b;c;d\n", "headings only"),
        ("name,x1\nb,.2,.3,1\nc,5.5,5,1\nd,5.6,5,1\n", "lists nodes"),
        ("# only a remark\n,,\n", "empty"),
        ("source,target\n", "no edges"),
        ("a\nb\nc\n", "one column"),
        ("name,age,town\nann,31,Ely\nbo,45,Ely\ncy,28,Rye\n", "lists nodes"),
        ("node,community\n1,1\n2,1\n3,2\n", "lists nodes"),
        ("id,label,x,y\n1,a,0.5,1.5\n2,b,2.5,0.1\n3,c,1.5,2\n", "lists nodes"),
        ("id,x,y\na,0.5,1.5\nb,2.5,0.1\nc,1.5,2\n", "lists nodes"),
        ("1,ann,north\n2,bo,north\n3,cy,south\n", "lists nodes"),
        ("Dear all,\nthe meeting is on Monday. Please bring the data.\nThanks!\n", "running text"),
        ("This is no network at all\n", "running text"),
        ("import os\n\ndef main():\n    print(os.getcwd())\n    return 0\n", "running text"),
        ("source,target,weight\na,b,1\nb,c,heavy\n", "Line 3.*heavy"),
        ("a,b,1\nb,c,2\nc,d,3 kg\n", "Line 3.*3 kg"),
        ("source,target,weight\na,b,inf\n", "Line 2.*inf"),
        ("source,target,weight\na,b,1\nb,c,0,5\n", "Line 3.*more cells"),
        ("source target\na b\nOld Mill b\n", "Line 3.*more cells"),
        ("source,target,weight\na,b,1\nb,c", "Line 3.*cut off"),
        ('source,target\na,b\n"b,c\nc,d\n', "Line 3.*quote"),
        (",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\n", "incomplete"),
        (",a,b,c,d\na,0,2.5,0,1\nb,2.5,0,1,0\nc,0,1,0,1\n", "incomplete"),
        (",a,a,b\na,0,1,0\na,1,0,1\nb,0,1,0\n", "twice"),
        ("a,b\nb,\0c\nc,d\nd,e\ne,f\nf,g\ng,h\n", "Line 2"),
        ("x,y,z\n.1,.2,.3\n.2,,.4\n.5,.6,.7\n.8,.9,.1\n", "Line 3.*missing"),
    ],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "option", "answer", "expected"),
    [
        ("Kto,Komu\na,b\nb,c\n", "header", True, PATH),
        ("Kto,Komu\na,b\nb,c\n", "header", False, "Kto-Komu | a-b | b-c"),
        ("a\tb\t1,234\nb\tc\t2\n", "decimal", ",", "a-b:1.234 | b-c:2"),
        ("a\tb\t1,234\nb\tc\t2\n", "decimal", ".", "a-b:1234 | b-c:2"),
        ("1 2 3\n2 3\n3 4\n", "shape", "edges", "1-2:3 | 2-3:1 | 3-4:1"),
        ("1 2 3\n2 3\n3 4\n", "shape", "adjacency", "1-2 | 1-3 | 2-3 | 3-4"),
        (
            "t,p,q,r,s\n.1,a,b,x,y\n.1,b,c,y,z\n.3,c,a,z,x\n.3,a,d,w,y\n",
            "source",
            "p",
            "a-b | b-c | c-a | a-d",
        ),
    ],
)
def test_a_coin_toss_is_a_question(read, sketch, text, option, answer, expected):
    with pytest.raises(Ambiguous) as question:
        read(text)
    assert question.value.option == option
    assert answer in question.value.choices
    assert sketch(text, **{option: answer}) == expected


def test_columns_can_be_overridden(read, sketch):
    text = "source,target,via,weight,calls\na,b,x,1,7\nb,c,y,2,8\n"
    assert sketch(text, target="VIA", weight="calls") == "a-x:7 | b-y:8"
    assert sketch(text, source="3", target="2", weight="5") == "x-b:7 | y-c:8"
    assert sketch(text, use_weights=False) == PATH
    assert read(text).choices["weight"] == ("weight", "calls")
    with pytest.raises(InputError, match=r"no “cost”.*“calls”"):
        read(text, weight="cost")


def test_a_refused_table_still_offers_its_columns(read, sketch):
    text = "Id,Label,Group\n1,a,north\n2,b,north\n"
    with pytest.raises(ListsNodes) as refusal:
        read(text)
    assert refusal.value.decisions.choices["target"] == ("Id", "Label", "Group")
    assert sketch(text, source="Label", target="Group") == "a-north | b-north"


def test_the_account_says_what_was_merged_and_dropped(read):
    lines = " ".join(read("from;to;w\na;b;1\na;b;2\nb;a;1\nc;c;1\nb;d;\nd;e;-1\ne;f;0\n").lines)
    for part in (
        "semicolons", "“from” to “to”", "from “w”", "1 self-loop", "1 repeated edge",
        "two directions of 1 edge", "weight 1 to 1 edge", "1 negative", "1 zero", "1 node with no",
    ):  # fmt: skip
        assert part in lines


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((name, "Żuraw 図書館 Café") for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "Mühle Café Ærø"),
        ("cp1252", "São Müller’s Ñandú"),
        ("cp1250", "Łódź Wrocław Dąbrowa"),
        ("cp1251", "Москва Самара Ростов"),
        ("cp932", "さくら 東京タワー 図書館"),
        ("mac-roman", "Mühle Café Gießerei"),
    ],
)
def test_encodings_are_recognised(read, encoding, names):
    a, b, c = names.split()
    text = f"source,target\r\n{a},{b}\r\n{b},{c}\r\n"
    assert read(text.encode(encoding)).network.nodes == (a, b, c)


@pytest.mark.parametrize(("encoding", "names"), [("gbk", "北京 上海"), ("cp1253", "Αθήνα Πάτρα")])
def test_an_unclear_code_page_is_a_question(read, encoding, names):
    data = f"source target\n{names}\n".encode(encoding)
    with pytest.raises(Ambiguous) as question:
        read(data)
    assert encoding in question.value.choices
    assert read(data, encoding=encoding).network.nodes == tuple(names.split())


@pytest.mark.parametrize("last", ['"c","d",2', '"c, d",e,2', '"c ""d""",e,2', 'c"d,e,2', '"c",,'])
def test_a_large_quoted_table_reads_as_a_small_one_does(monkeypatch, sketch, last):
    text = f'"from","to","weight"\n"a"," b",1\n\n"#b",c,"3"\n{last}\n'
    small = sketch(text)
    monkeypatch.setattr(delimited, "_BLOCK", 8)
    assert sketch(text) == small
