//! The examples at the end of each page of help.

pub const OVERVIEW: &str = "\
Examples:
  sumsq length 7
  sumsq length --field 'x^2 - 2' 3 '3 + x' -1
  sumsq length --q 3 --field 'y^2 = x^3 + 2*x + 2' y
  sumsq field --field 'x^2 + 7'
  sumsq local --field 'x^2 - 2' --prime 7 '3 + x'
  sumsq decompose --field 'Q(sqrt(2), sqrt(3))' '5 + sqrt(6)'
  sumsq order --order 'Z[√5]' --trace 200
  sumsq indecomposables 'x^3 - x^2 - 3*x + 1'
  sumsq hilbert -1 3
  sumsq form 'x^2 + y^2 - 3*z^2' --explain
  sumsq solve 'x^2 + y^2 = 13'
  sumsq universal '<1, 2, 5, 5>'
  echo '{\"element\": 7}' | sumsq batch

Exit status: 0 answered, 1 some request refused or undecided, 2 wrong usage.";

pub const LENGTH: &str = "\
Examples:
  sumsq length 7 -1 3/4
  sumsq length --field 'x^2 - 2' --explain '3 + x'
  sumsq length 'Mod(x + 3, x^2 - 2)'
  sumsq length --q 3 'x^3 + 2*x + 1'
  seq 100 | sumsq length --field 'x^2 + 7' --json";

pub const FIELD: &str = "\
Examples:
  sumsq field --field 'x^2 + 7' --explain
  sumsq field --q 3 --field 'y^2 + 1'
  sumsq field --field 'x^3 - 2' --witt
  printf 'x^2 + 1\\nx^3 - 2\\n' | sumsq field --table - --format csv";

pub const LOCAL: &str = "\
Examples:
  sumsq local --field 'x^2 - 2' --prime 7 '3 + x'
  sumsq local --field 'x^2 - 2' --prime '(7, x + 3)' '3 + x'
  sumsq local --field 'x^3 - 2' --prime inf 'x - 2'
  sumsq local --q 3 --field 'y^2 = x^3 + 2*x + 2' --prime x y";

pub const PRIMES: &str = "\
Examples:
  sumsq primes --field 'x^3 - 2' 5
  sumsq primes --field 'Q(sqrt(2), i)' inf
  sumsq primes --q 3 --field 'y^2 = x^3 + 2*x + 2' 'x + 1'";

pub const HILBERT: &str = "\
Examples:
  sumsq hilbert -1 3
  sumsq hilbert --field 'a^2 - 2, b^2 - a' --prime 2 b '1 + b'
  sumsq hilbert --field 'F_3(t)' -1 t";

pub const POWER: &str = "\
Examples:
  sumsq power -n 2 --field 'Q(sqrt(2), sqrt(3))' '5 + 2*sqrt(6)'
  sumsq power -n 3 --field 'x^2 - 2' '7 + 5*x' 2";

pub const DECOMPOSE: &str = "\
Examples:
  sumsq decompose 2027
  sumsq decompose --field 'x^2 - 2' 7
  sumsq decompose --integral --field 'Q(√13)' '12 + 2√13'
  sumsq decompose --q 3 'x^2 + 1'";

pub const BATCH: &str = r#"Examples:
  echo '{"id": 1, "field": "x^2 - 2", "element": "3 + x"}' | sumsq batch
  echo '{"op": "hilbert", "a": -1, "b": 3, "prime": 2}' | sumsq batch --timeout 5

The ops are length (the default), field, primes, local, hilbert, power, decompose, order,
indecomposables, form, represents, isometric, quaternion, solve, parametrise and universal."#;

pub const VERIFY: &str = "\
Examples:
  sumsq length --field 'x^2 - 2' --certificate 7 > proof.json
  sumsq verify proof.json
  sumsq verify proof.json --emit gp | gp -q";

pub const ORDER: &str = "\
Examples:
  sumsq order --field 'Q(sqrt(2), sqrt(3))' --trace 200
  sumsq order 'Z[√5]' --trace 60 --list 4 --plot lengths.svg
  printf 'x^2 - 6\\nx^3 - 3*x - 1\\n' | sumsq order --table - --trace 100
  sumsq order 'x^3 - x^2 - 3*x + 1' --norm 1000 --list exceptions
  sumsq order 'Q(√13)' --until 5";

pub const INDECOMPOSABLES: &str = "\
Examples:
  sumsq indecomposables 'x^3 - x^2 - 3*x + 1'
  sumsq indecomposables 'Z[√19]' --plot sail.svg
  sumsq indecomposables 'Z[√2]' --element '3 + √2'
  printf 'x^2 - 6\\nx^3 - 3*x - 1\\n' | sumsq indecomposables --table -";

pub const UNIVERSAL: &str = "\
Examples:
  sumsq universal '<1, 2, 5, 5>'
  sumsq universal --field 'Q(√2)' '<1, 1, 2 + √2>' --norm 1000
  sumsq universal --order 'Z[√5]' '<1, 1, 1, 1>' --norm 20 --list
  printf '<1, 1, 1>\\n<1, 1, 3>\\n' | sumsq universal --field 'Q(√5)' --table - --norm 500 --first-miss

Over Z the 290 theorem decides. In other orders a search can refute a form, but only a theorem can prove it universal.";

pub const FORM: &str = "\
Examples:
  sumsq form 1 1 -3 --explain
  sumsq form --field 't^2 - 2' 'x^2 + t*y^2 - 7*z^2'
  sumsq form '[2, 1; 1, 2]' --diagonalise
  sumsq form --q 3 '<1, 1, x, x>' --prime inf
  sumsq form '<1, 1> ⊗ <1, -21>' --prime bad
  printf '<1, 1, -3>\\nx*y - 5*z^2\\n' | sumsq form --table -

A form is a diagonal <1, 2>, a Gram matrix [1, 2; 2, 3] or [[1, 2], [2, 3]], a quadratic polynomial
in names that are not the field's, another program's matrix, form or conic, or @FILE for a file that
holds one of those.";

pub const REPRESENTS: &str = "\
Examples:
  sumsq represents '<1, 1, 1>' 7 --explain
  sumsq represents '<1, 1, 1>' 7 --prime bad
  sumsq represents --field 't^2 - 2' 'x^2 + y^2' 3
  sumsq represents --integral --count --field 'Q(√5)' '<1, 1, 1>' '7 + √5'

Without --integral or --order, the coordinates may be fractions: x^2 + 27*y^2 takes the value 7 over Q, but
not over Z. With either, the form must be definite.";

pub const SOLVE: &str = "\
Examples:
  sumsq solve 'x^2 + y^2 = 13'
  sumsq solve '3*x^2 + 5*y^2 - 2*z^2'
  sumsq solve 5 -83 -2
  sumsq solve --field 't^2 - 2' '<1, 1>' 3
  sumsq solve --q 7 '<1, x, -x - 1>'
  sumsq solve --integral 'x^2 + y^2 + 10*z^2 = 2719' --explain

Without --integral or --order, the solution may have fractions: x^2 + 27*y^2 = 7 has one in Q, but none in Z.
With either, the terms of degree 2 must be a definite form.";

pub const PARAMETRISE: &str = "\
Examples:
  sumsq parametrise 'x^2 + y^2 = z^2'
  sumsq parametrise 'u^2 + v^2 = 1'
  sumsq parametrise --field 'a^2 - 2' '<1, 1, -3>'
  sumsq parametrise --q 7 '<1, x, -x - 1>'";

pub const ISOMETRIC: &str = "\
Examples:
  sumsq isometric '<3, 1/3>' '<1, 1>' --explain
  sumsq isometric '<1, 1>' '<5, 5>' --map
  sumsq isometric '<1, 1>' '<3, 3>' --prime 2,3,5
  sumsq isometric --q 5 '<1, x>' '[x, 1; 1, 0]'

Lattices are not compared: <1, 1> and <2, 2> are isometric over Q, but not over Z.";

pub const QUATERNION: &str = "\
Examples:
  sumsq quaternion '(-1, -1)'
  sumsq quaternion --ramified 11,inf
  sumsq quaternion -2 -3 --other '(-1, -1)' --map
  sumsq quaternion --field 'x^2 - 2' x 5";

pub const VECTORS: &str = "\
Examples:
  sumsq vectors --seed 1 --count 20
  sumsq vectors --count 20 --kind number --degree 2-4 --op length,field
  sumsq vectors --count 20 --op form,represents,isometric,quaternion
  sumsq vectors --count 20 --op solve,parametrise,isometric,quaternion --constructions";

pub const COMPARE: &str = "\
Examples:
  sumsq compare --count 50 -- sumsq batch --route direct
  sumsq vectors --count 20 | sumsq compare --file - -- sumsq batch

The program reads one request a line and writes one answer a line, flushing each.
Exit status: 0 agreed, 1 some disagreement or nothing compared, 2 wrong usage.";
