use super::{Content, Row, Subject, TableReader};
use crate::stream::{Input, ItemReader};
use fastrand::Rng;
use std::io::Cursor;

fn read(bytes: &[u8], subject: Subject, column: Option<&str>) -> Vec<Row> {
    let mut lines = Input::new("test", Cursor::new(bytes.to_vec())).lines().unwrap();
    let (mut reader, mut rows) = (TableReader::new(subject, column.map(String::from)), Vec::new());
    while lines.wait().unwrap() {
        while let Some(line) = lines.next_ready() {
            reader.read(line, &mut rows);
        }
    }
    reader.finish(&mut rows);
    rows
}

/// `label=text` for a row, `!line` for one that is unreadable, and `title`.
fn outline(rows: &[Row]) -> String {
    let describe = |row: &Row| match (&row.content, &row.label) {
        (Content::Text(text), Some(label)) => format!("{label}={}", text.replace(' ', "")),
        (Content::Text(text), None) => text.replace(' ', ""),
        (Content::Unreadable(_), _) => format!("!{}", row.line),
        (Content::Title, _) => "title".into(),
    };
    rows.iter().map(describe).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_reads(subject: Subject, cases: &[(&str, &str)]) {
    let found: Vec<_> = cases.iter().map(|&(file, _)| (file, outline(&read(file.as_bytes(), subject, None)))).collect();
    let wrong: Vec<_> = found.iter().zip(cases).filter(|(found, case)| found.1 != case.1).map(|pair| pair.0).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_column_that_is_the_same_in_every_row_is_no_label() {
    assert_reads(
        Subject::Fields,
        &[
            ("index,disc,poly\n1,5,x^2-5\n1,8,x^2-2", "5=x^2-5 8=x^2-2"),
            ("index|coeffs\n1|1,0,1\n1|2,0,1", "[1,0,1] [2,0,1]"),
            ("1;2;5;x^2-5\n1;2;8;x^2-2", "5=x^2-5 8=x^2-2"),
            ("1  49  [1,-2,-1,1]\n1  81  [-1,-3,0,1]", "49=[1,-2,-1,1] 81=[-1,-3,0,1]"),
            ("1;5;x^2-5\n1;8;x^2-2\n2;5;x^2-20", "1=x^2-5 1=x^2-2 2=x^2-20"),
            ("h,d,poly\n1.0,5,x^2-5\n1.0,8,x^2-2", "5=x^2-5 8=x^2-2"),
            ("1;5;x^2-5", "1=x^2-5"),
            ("label,disc,poly\n1,5,x^2-5\n1,8,x^2-2", "1=x^2-5 1=x^2-2"),
        ],
    );
    assert_reads(Subject::Forms, &[("1;A;<1,2>\n1;B;<1,3>", "A=<1,2> B=<1,3>")]);
    assert_reads(Subject::Elements, &[("h,name of it,element\n1,a,7\n1,b,5", "a=7 b=5")]);
    let long: String = (2..300).map(|n| format!("1,{n},x^2+{n}\n")).collect();
    let rows = read(format!("h,n,poly\n{long}").as_bytes(), Subject::Fields, None);
    assert!(rows.into_iter().map(|row| row.label).eq((2..300).map(|n| Some(n.to_string()))));
}

#[test]
fn reads_plain_lists() {
    assert_reads(
        Subject::Fields,
        &[
            ("x^2+1\n\n# note\n\\\\ gp\n// Magma\n% TeX\nx^3-2;\nx-1,\n[7, 0, 1]", "x^2+1 x^3-2 x-1 [7,0,1]"),
            ("x^2+1 # Gauss\nx^2+2 \\\\ a, b\nx^2+3 // Eisenstein\nx^2+5 /* a\nb */\n", "x^2+1 x^2+2 x^2+3 x^2+5"),
            ("x^2 - 1//2\nx^2 - 1 // 3", "x^2-1//2 x^2-1//3"),
            (
                "f := x^2+1;\n%2 = x^2+2\nx = x^2-1\nK: x^2+3\n2.0.4.1 x^2 + 1",
                "f=x^2+1 %2=x^2+2 x=x^2-1 K=x^2+3 2.0.4.1=x^2+1",
            ),
            ("Some quadratic fields\nx^2+1\nnot a field\nunknown\n2T1", "title x^2+1 notafield !4 !5"),
            ("x^2 + 13\\\n65\nx^2+1", "x^2+1365 x^2+1"),
            ("[x^2+1, x^2+2]", "x^2+1 x^2+2"),
            ("[[1,0,1],[2,0,1]]", "[1,0,1] [2,0,1]"),
            ("L := [\nx^4 + x^3 +\nx + 1,\nx^3 + x\n+ 1\n];", "x^4+x^3+x+1 x^3+x+1"),
            ("{\"label\": \"a\", \"coeffs\": [1, 0, 1], \"class_group\": [2, 2]}", "a=[1,0,1]"),
        ],
    );
}

#[test]
fn reads_delimited_files() {
    assert_reads(
        Subject::Fields,
        &[
            (
                "Fields, as of 2024\nName;Defining polynomial\n;\nField #1;x^2+1\n#2;x^2+2",
                "title Field #1=x^2+1 #2=x^2+2",
            ),
            ("sep=;\nclass group;coeffs;label\n[2,2,2];[1365,0,1];k", "k=[1365,0,1]"),
            (
                "label,coefficients\na,[1, 0, 1]\nb,\"2,0,1\"\nc,3 0 1\nd,\"{5,0,1}\"",
                "a=[1,0,1] b=[2,0,1] c=[3,0,1] d=[5,0,1]",
            ),
            ("label,poly,note\na,x^2+1,\"two\nlines\"\nb,x^2+2,:)\nc,x^2+3", "a=x^2+1 b=x^2+2 c=x^2+3"),
            ("field,polynomial\nQ(i),x^2+1\nfield,polynomial\nQ(√2),x^2-2", "Q(i)=x^2+1 Q(√2)=x^2-2"),
            ("| label | poly |\n|---|---|\n| a | x^2+1 |", "a=x^2+1"),
            ("Körper\tPolynom\na\tx^2+1", "title a=x^2+1"),
            ("x^2+1,-4\nx^2-2,8", "-4=x^2+1 8=x^2-2"),
            ("label,polynomial\n'-9747,'-x^2+2", "-9747=-x^2+2"),
        ],
    );
}

#[test]
fn reads_downloads_from_the_lmfdb() {
    let expected = "2.0.3.1=[1,-1,1] 2.0.5460.1=[1365,0,1]";
    let sage = r#"# Each entry in the following data list has the form:
#    [Label, Polynomial, Discriminant, Galois group, Class group]
columns = ["label", "coeffs", "disc", "galois_label", "class_group"]
data = [
["2.0.3.1", [1, -1, 1], -3, "2T1", []],
["2.0.5460.1", [1365, 0, 1], -5460, "2T1", [2, 2, 2, 2]]
]

def create_record(row):
    out = {col: val for col, val in zip(columns, row)}
    poly = ZZx(out["coeffs"])
    return out
def make_data():
    return [create_record(row) for row in data]
# Polynomial --
#    such as x^2 + 1
"#;
    let magma = r#"// Number fields
P<x> := PolynomialRing(Rationals());
data := [*
[*"2.0.3.1", [0, 1], [1, -1, 1], []*],
<"2.0.5460.1", [0, 1], [1365, 0, 1], [2, 2, 2]>*];
RecFormat := recformat<label,coeffs,field>;
function create_record(row)
    out := rec<RecFormat|label:=row[1],coeffs:=row[2]>;
end function;
"#;
    let gp = "data = {[\n[\"2.0.3.1\", [1, -1, 1], -3],\n[\"2.0.5460.1\",\n [1365, 0, 1],\n -5460]\n]};\n\
              make_data() =\n{\n[create_record(row) | row <- data];\n}";
    let oscar =
        "#=\nFields\n=#\nRx,x = polynomial_ring(QQ)\ndata = [['2.0.3.1', [1,-1,1]], ['2.0.5460.1', [1365,0,1]]]";
    let text = "\"2.0.3.1\"\t[1, -1, 1]\t-3\t\"2T1\"\t[]\n\"2.0.5460.1\"\t[1365, 0, 1]\t-5460\t\"2T1\"\t[2, 2, 2]\n\n# Label --";
    let csv = r#""=HYPERLINK(""nf.label"", ""Label"")","=HYPERLINK(""nf.poly"", ""Polynomial"")",Class group
"=HYPERLINK(""2.0.3.1.html"", ""2.0.3.1"")","[1, -1, 1]",[]
2.0.5460.1,"[1365, 0, 1]","[2, 2, 2, 2]""#;
    assert_reads(Subject::Fields, &[sage, magma, gp, oscar, text, csv].map(|file| (file, expected)));
}

#[test]
fn reports_what_it_cannot_read_and_goes_on() {
    assert_reads(
        Subject::Fields,
        &[
            ("[-3,[1,1,1],1,[]]\n[-4,[1,0,1,1,[]]\n[-20,[1,0,5],2,[2]]", "-3=[1,1,1] !2 -20=[1,0,5]"),
            ("data = [\n[\"a\", [1,0,1],\n[\"b\", [2,0,1]],\n[\"c\", [3,0", "!2 b=[2,0,1] !4"),
            ("data = [\n[\"a\", [1,0,1]]],\n[\"b\", [2,0,1]]\n]", "a=[1,0,1] b=[2,0,1]"),
            ("[\"a\", , -5460, [2, 2, 2]]", "!1"),
            ("label,poly\na,x^2+1,365\nb\nc,\n\"d,x^2+2\n\"e\",x^2+3", "!2 !3 !4 !5 e=x^2+3"),
            ("x^2 + 1,365\nx^3 + x\t+ 1\nx^2+1, x^2+2", "!1 !2 !3"),
            ("[\"2.0.5460.1\", [2, 2, 2]]", "!1"),
            ("x^2+1\n/* open\nx^2+2", "x^2+1 !2"),
            ("label,poly\ncaf\u{fffd},x^2+1\n# caf\u{fffd}\nb,x^2+2", "!2 b=x^2+2"),
        ],
    );
}

#[test]
fn reads_named_fields_and_other_programs_output() {
    assert_reads(
        Subject::Fields,
        &[
            ("Q(i)\nQ(√2, √3)\npolcyclo(7);\nk: Q(ζ8)\na^2-2, b^2-a", "Q(i) Q(√2,√3) polcyclo(7) k=Q(ζ8) a^2-2,b^2-a"),
            ("name,field\nk,Q(√2, √5)\nl,\"a^2-2, b^2-a\"", "k=Q(√2,√5) l=a^2-2,b^2-a"),
            ("49: (7,7,7)  [1,1,-2,-1]\n81 1 [2,2] [1,0,-3,-1]\nN = 3", "49=[1,1,-2,-1] 81=[1,0,-3,-1] !3"),
            (
                "49  x^3 - 2*x + 2\nd=5 h=1 x^2 - x - 1\n2 x^2 + 1\nf = 2 x^2 + 1",
                "49=x^3-2*x+2 d=5=x^2-x-1 2x^2+1 f=2x^2+1",
            ),
            ("49 x^3 - 2*x + 2", "!1"),
            ("961: (31,31,31)  [2,1,-5,-2]\n972: (1,2,3)  [2,6,6,3]", "961=[2,1,-5,-2] 972=[2,6,6,3]"),
        ],
    );
}

#[test]
fn reads_json() {
    let expected = "a=[1,0,1] b=[2,0,1]";
    let array =
        r#"[{"label": "a", "coeffs": [1, 0, 1], "class_group": [2, 2]}, {"coeffs": ["2", "0", "1"], "label": "b"}]"#;
    let answer = format!(r#"{{"table": "nf_fields", "data": {array}, "next": null}}"#);
    let pretty =
        |json: &str| serde_json::to_string_pretty(&serde_json::from_str::<serde_json::Value>(json).unwrap()).unwrap();
    let files = [array.into(), pretty(array), pretty(&answer), answer];
    assert_reads(Subject::Fields, &files.each_ref().map(|file| (&**file, expected)));
    assert_reads(
        Subject::Fields,
        &[(r#"["x^2+1", "Q(i)", "x-1"]"#, "x^2+1 Q(i) x-1"), ("{\nx^2+1,\nx^2+2\n}", "x^2+1 x^2+2")],
    );
}

#[test]
fn the_code_for_one_field_is_one_row() {
    let sage = "# Define it\nx = polygen(QQ);  K.<a> = NumberField(x^2 + 7)\nK.degree()\nUK = K.unit_group()\nUK.rank()\n\
                x = polygen(QQ);  K.<a> = NumberField(x^2 + 7)\np = 7; [pr.norm() for pr,e in K.factor(p)]";
    let gp =
        "K = bnfinit(y^2 + 7, 1)\nK.pol\nK = bnfinit(x^2 + 7, 1);\n[K.no, 2^K.r1 + 1]\nL = nfsubfields(K); L[2..#L]";
    let magma =
        "R<x> := PolynomialRing(Rationals());\nK<a> := NumberField(R![7, 0, 1]);\nUK, f := UnitGroup(K);\nRank(UK);";
    assert_reads(
        Subject::Fields,
        &[
            (sage, "x=polygen(QQ);K.<a>=NumberField(x^2+7)"),
            (gp, "K=bnfinit(y^2+7,1)"),
            (magma, "R<x>:=PolynomialRing(Rationals());K<a>:=NumberField(R![7,0,1]);"),
            (
                "K.<a> = QuadraticField(2)\nL.<b> = K.extension(x^2 - a)\nL.degree()",
                "K.<a>=QuadraticField(2);L.<b>=K.extension(x^2-a)",
            ),
            (
                "K = nfinit(x^2+1)\nK.no\nK = nfinit(x^2+2)\nf = x^2+3\nx^2+5",
                "K=nfinit(x^2+1) K=nfinit(x^2+2) f=x^2+3 x^2+5",
            ),
        ],
    );
}

#[test]
fn reads_elements() {
    assert_reads(
        Subject::Elements,
        &[
            (
                "My elements\n7;\n# note\na\nalpha + 1\n[1, 2]\nMod(x, x^2+1)\n1,5",
                "title 7 a alpha+1 [1,2] Mod(x,x^2+1) 1,5",
            ),
            ("name;element\nu;3 + x\nv;\"-1\"\nw;1;2", "u=3+x v=-1 !4"),
            ("element\n7\n1,000", "7 1,000"),
            ("field,element\nx^2-2,7", "!2"),
            ("{\"q\": 3, \"element\": 7}", "!1"),
        ],
    );
}

#[test]
fn the_user_can_choose_the_column() {
    let chosen = |file: &str, column| outline(&read(file.as_bytes(), Subject::Fields, Some(column)));
    assert_eq!(chosen("id,base,top\na,x^2+1,x^4+1", "Top"), "a=x^4+1");
    assert_eq!(chosen("a,x^2+1,x^4+1", "3"), "a=x^4+1");
    assert_eq!(chosen("a,x^2+1", "3"), "!1");
}

/// The number of random cases and their source, which the environment can change.
fn trials(usual: u64) -> (u64, Rng) {
    let setting = |name| std::env::var(name).map_or(1, |text| text.parse::<u64>().unwrap());
    (usual * setting("SUMSQ_TEST_SCALE"), Rng::with_seed(setting("SUMSQ_TEST_SEED")))
}

/// A table in a random format, one row a line, with the label and polynomial of each row.
struct Sample {
    lines: Vec<String>,
    first_row: usize,
    rows: Vec<(Option<String>, String)>,
}

fn sample(random: &mut Rng) -> Sample {
    let formats = [
        ("# fields", "POLY", ""),
        ("", "LIST;", ""),
        ("label,poly,class group", "LABEL,POLY,\"[2, 2, 2]\"", ""),
        ("A title\ndisc;coeffs;label", "-7;LIST;\"LABEL\"", ""),
        ("# text", "\"LABEL\"\tLIST\t-3\t\"2T1\"\t[2, 2, 2]", "# end"),
        ("/* a\nb */\ndata = [\\", "[\"LABEL\", POLY, -3, 1, [2, 2, 4]],\\", "];"),
        ("data := [*", "[*\"LABEL\", LIST, -3, [3, 3, 3]*],", "*];\nreturn data;"),
        ("data := [", "<\"LABEL\", LIST, -3, []>,", "];"),
        ("", "[LABEL,LIST,8,[2,2,2]]", ""),
    ];
    let (head, pattern, tail) = formats[random.usize(..formats.len())];
    let mut lines: Vec<String> = head.lines().map(String::from).collect();
    let (first_row, mut rows) = (lines.len(), Vec::new());
    for index in 0..random.usize(2..7) {
        let (degree, middle, constant) = (random.usize(2..6), random.u32(2..99), random.i32(2..9999));
        let label = if pattern.starts_with("[LABEL") {
            format!("-{constant}")
        } else {
            format!("{degree}.0.{constant}.{index}")
        };
        let polynomial = format!("x^{degree} - {middle}*x + {constant}");
        let list = format!("[{constant}, -{middle}, {}1]", "0, ".repeat(degree - 2));
        lines.push(pattern.replace("LABEL", &label).replace("POLY", &polynomial).replace("LIST", &list));
        rows.push((
            pattern.contains("LABEL").then_some(label),
            if pattern.contains("POLY") { polynomial } else { list },
        ));
    }
    lines.extend(tail.lines().map(String::from));
    Sample { lines, first_row, rows }
}

fn encode(lines: &[String], random: &mut Rng) -> Vec<u8> {
    let ending = ["\n", "\r\n", "\r"][random.usize(..3)];
    let text = ["", "\u{feff}"][random.usize(..2)].to_owned() + &lines.join(ending) + ["", ending][random.usize(..2)];
    match random.u8(..4) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.into_bytes(),
    }
}

fn expected_rows(sample: &Sample) -> impl Iterator<Item = Row> {
    (sample.first_row as u64 + 1..).zip(sample.rows.clone()).map(|(line, (label, text))| Row {
        degree: label.as_deref().and_then(super::shape::stated_degree),
        label,
        ..Row::new(line, Content::Text(text))
    })
}

#[test]
fn every_format_and_encoding_gives_the_rows_that_were_written() {
    let (count, mut random) = trials(1000);
    for _ in 0..count {
        let sample = sample(&mut random);
        let mut rows = read(&encode(&sample.lines, &mut random), Subject::Fields, None);
        rows.retain(|row| row.content != Content::Title);
        assert_eq!(rows, expected_rows(&sample).collect::<Vec<_>>(), "{:#?}", sample.lines);
    }
}

#[test]
fn a_lost_bracket_quote_or_delimiter_costs_only_its_row() {
    let (count, mut random) = trials(3000);
    let mut damaged_files = 0;
    for _ in 0..count {
        let mut sample = sample(&mut random);
        let index = sample.first_row + random.usize(..sample.rows.len());
        let line = &mut sample.lines[index];
        let marks: Vec<usize> = line.match_indices(['[', ']', '<', '>', '"', '\t', ';']).map(|(at, _)| at).collect();
        let Some(at) = random.choice(marks) else { continue };
        line.remove(at);
        damaged_files += 1;

        let rows = read(sample.lines.join("\n").as_bytes(), Subject::Fields, None);
        let context = || format!("{:#?} gave {}", sample.lines, outline(&rows));
        for expected in expected_rows(&sample) {
            if expected.line != index as u64 + 1 {
                assert!(rows.contains(&expected), "{}", context());
                continue;
            }
            let from_damage: Vec<&Row> = rows.iter().filter(|row| row.line == expected.line).collect();
            let is_misread =
                |row: &&Row| row.content != expected.content && sumsq::NumberField::new(row.text()).is_ok();
            assert!(!from_damage.is_empty() && !from_damage.iter().any(is_misread), "{}", context());
        }
    }
    assert!(damaged_files > count / 2);
}

#[test]
fn any_bytes_give_rows_with_lines_that_exist() {
    const PIECES: &str = "[ ] [* *] < > { } ( ) \" ' \"\"\" , ; \t | \n \r \\ # // /* */ (* = := %1 : - ^ é ² \u{feff} \0 poly columns {\"f\":";
    let pieces: Vec<&str> = PIECES.split(' ').chain([" "]).collect();
    let (count, mut random) = trials(5000);
    let mut rows_seen = 0;
    for _ in 0..count {
        let mut bytes = sample(&mut random).lines.join("\n").into_bytes();
        for _ in 0..random.usize(1..30) {
            let start = random.usize(..=bytes.len());
            let end = (start + random.usize(..4).pow(2)).min(bytes.len());
            let replacement =
                if random.u8(..8) == 0 { vec![random.u8(..)] } else { pieces[random.usize(..pieces.len())].into() };
            bytes.splice(start..end, replacement);
        }
        let most_lines = 1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count() as u64;
        let subject = if random.bool() { Subject::Fields } else { Subject::Elements };
        for row in read(&bytes, subject, [None, None, Some("2"), Some("poly")][random.usize(..4)]) {
            assert!((1..=most_lines).contains(&row.line), "{row:?} from {:?}", bytes.escape_ascii().to_string());
            rows_seen += 1;
        }
    }
    assert!(rows_seen > count);
}
