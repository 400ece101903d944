//! The flags that stand for keys of the protocol. A subcommand has those that the table of keys gives to its op.

use super::words::formula;
use crate::memory::parse_size;
use crate::protocol::{Key, KeySet, Op, Request, WrittenOrder, listed};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueEnum, value_parser};

pub const PRIME_HELP: &str = "A rational prime, an irreducible polynomial over F_q, inf, one place by its name, or bad for \
                              every place that can matter; several may be given, with commas between them";

/// The keys for which `sumsq batch` takes a default.
const DEFAULTS: [Key; 4] = [Key::Explain, Key::Certificate, Key::Order, Key::MemoryLimit];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Gp,
}

/// Each flag's id is the name of its key.
pub struct KeyFlags(ArgMatches);

fn positive_integer(text: &str) -> Result<String, &'static str> {
    let number = text.parse::<std::num::NonZeroU64>().map_err(|error| match error.kind() {
        std::num::IntErrorKind::PosOverflow => "it is too large",
        _ => "write a positive integer with all its digits, such as 1000000",
    });
    Ok(number?.to_string())
}

fn length_or_exceptions(text: &str) -> Result<String, &'static str> {
    if text == "exceptions" { Ok(text.into()) } else { positive_integer(text).or(Err("write a length, or exceptions")) }
}

/// The flags for one key. `op` is none for `sumsq batch`.
fn flags(key: Key, op: Option<Op>) -> Vec<Arg> {
    let flag = |help: &'static str| Arg::new(key.name()).long(key.name()).help(help);
    let switch = |help| flag(help).action(ArgAction::SetTrue);
    let positive = |name: &'static str, help| flag(help).value_name(name).value_parser(positive_integer);
    let places = |name: &'static str, help| flag(help).value_name(name).value_parser(formula).action(ArgAction::Append);
    let mut flags = vec![match key {
        Key::Explain => switch(match op {
            None => "Add the reason to each answer about a length, a field or a form",
            Some(Op::Length | Op::Decompose) => "Say why fewer squares will not do, with a table of local lengths",
            Some(Op::Field) => "Give the reasons for the level and the Pythagoras number",
            Some(Op::Represents | Op::Solve) => "Name the place that decides, or say why an order has no solution",
            _ => "Name the place that decides",
        }),
        Key::Certificate if op.is_none() => switch("Add a certificate to each answer about a length or a form"),
        Key::Certificate => switch("Print a certificate of the answer, which `sumsq verify` checks"),
        Key::Witt if op == Some(Op::Field) => {
            switch("Give the field's class under Witt equivalence, and for a table the count of each class")
        }
        Key::Witt => switch("Give a basis of hyperbolic planes and of the anisotropic part too"),
        Key::Diagonalise => switch("Give an orthogonal basis too").alias("diagonalize"),
        Key::Map if op == Some(Op::Quaternion) => switch("Give the images of i and j in the other algebra"),
        Key::Map => switch("Give the matrix of an isometry, or the factor and the matrix of a similarity"),
        Key::Prime => places("PRIME", PRIME_HELP),
        Key::Ramified => {
            places("PLACES", "Find an algebra that ramifies at just these places, with commas between them")
        }
        Key::N => flag("The exponent")
            .short('n')
            .alias("exponent")
            .value_name("N")
            .value_parser(value_parser!(u32).range(1..)),
        Key::Trace => positive("T", "The largest trace"),
        Key::Norm if op == Some(Op::Universal) => positive("N", "The largest norm [default, over Z only: 290]"),
        Key::Norm => positive("N", "The largest norm, of the classes modulo squares of units").conflicts_with("trace"),
        Key::Until => {
            positive("LENGTH", "Stop once an element has this length. It goes by norm, unless a --trace bounds it")
        }
        Key::List if op == Some(Op::Universal) => switch("List all the classes that are missed"),
        Key::List => flag("List the elements of this length, or with `exceptions` those of a survey by norm")
            .value_name("LENGTH")
            .value_parser(length_or_exceptions),
        Key::FirstMiss => switch("Stop as soon as any class is missed").long("first-miss").conflicts_with("list"),
        Key::Count => switch("Count the vectors in the order").requires("in_order"),
        Key::MemoryLimit => flag("The most memory that one survey of an order may take [default: 1G]")
            .long("memory-limit")
            .value_name("SIZE")
            .value_parser(parse_size)
            .help_heading("Limits"),
        Key::Order => flag("Work in the order with these generators, such as Z[2*x]. Z[sqrt(5)] needs no --field")
            .value_name("Z[...]")
            .value_parser(WrittenOrder::read),
        // Formulas are a subcommand's own arguments, and the keys of every op are among the common options.
        _ => return Vec::new(),
    }];
    if key == Key::Order {
        let integral = Arg::new("integral").long("integral").action(ArgAction::SetTrue).conflicts_with("order");
        flags.insert(0, integral.help("Work in the ring of integers"));
        return flags
            .into_iter()
            .map(|flag| flag.group("in_order").help_heading("An order of a totally real field"))
            .collect();
    }
    if key == Key::Certificate && op.is_some() {
        let emit = Arg::new("emit").long("emit").value_name("LANGUAGE").value_parser(value_parser!(Language));
        let emit = emit.help("Print a script that checks the answer in another program (number fields)");
        flags.push(emit.conflicts_with_all(["json", "certificate", "explain", "q"]));
    }
    // Without a reason there is still an answer to print, with a note.
    if key.is_extra() && key != Key::Explain && op.is_some_and(|op| op.takes(Key::Prime)) {
        return flags.into_iter().map(|flag| flag.conflicts_with("prime")).collect();
    }
    flags
}

impl Args for KeyFlags {
    fn augment_args(subcommand: Command) -> Command {
        let op = Op::all().find(|op| op.name() == subcommand.get_name());
        let keys = Key::ALL.iter().filter(|&&key| op.map_or(DEFAULTS.contains(&key), |op| op.takes(key)));
        subcommand.args(keys.flat_map(|&key| flags(key, op)))
    }

    fn augment_args_for_update(subcommand: Command) -> Command {
        Self::augment_args(subcommand)
    }
}

impl FromArgMatches for KeyFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.clone_from(matches);
        Ok(())
    }
}

impl KeyFlags {
    /// None also if the subcommand has no such flag.
    fn value<T: Clone + Send + Sync + 'static>(&self, id: &str) -> Option<T> {
        self.0.try_get_one(id).ok().flatten().cloned()
    }

    pub fn is_on(&self, key: Key) -> bool {
        self.value(key.name()) == Some(true)
    }

    pub fn has(&self, key: Key) -> bool {
        self.given().has(key)
    }

    pub fn emit(&self) -> Option<Language> {
        self.value("emit")
    }

    /// The values of a repeated flag, as one text.
    pub fn places(&self, key: Key) -> Option<String> {
        let values = self.0.try_get_many::<String>(key.name()).ok().flatten()?;
        Some(values.map(String::as_str).collect::<Vec<_>>().join("; "))
    }

    /// Sets the keys of a request that these flags stand for.
    pub fn fill(&self, request: &mut Request) {
        let text = |key: Key| self.value(key.name()).or(self.is_on(key).then(|| "true".into()));
        (request.explain, request.certificate) = (self.is_on(Key::Explain), self.is_on(Key::Certificate));
        (request.diagonalise, request.witt) = (self.is_on(Key::Diagonalise), self.is_on(Key::Witt));
        request.map = self.is_on(Key::Map);
        request.prime = self.places(Key::Prime).map(Into::into);
        request.ramified = self.places(Key::Ramified).as_deref().map(listed);
        request.n = self.value::<u32>("n").map(|n| n.to_string().into());
        let keys = &mut request.in_order;
        [keys.trace, keys.norm, keys.until] = [Key::Trace, Key::Norm, Key::Until].map(text);
        [keys.list, keys.first_miss, keys.count] = [Key::List, Key::FirstMiss, Key::Count].map(text);
        let integral = self.value("integral") == Some(true);
        request.in_order.order = self.value("order").or(integral.then_some(WrittenOrder::Maximal));
        let survey = &mut request.settings.survey;
        survey.memory_limit = self.value("memory_limit").unwrap_or(survey.memory_limit);
        request.given = self.given();
        request.given.set(Key::Order, request.in_order.order.is_some());
    }

    fn given(&self) -> KeySet {
        let is_typed = |id: &&str| self.0.value_source(id) == Some(clap::parser::ValueSource::CommandLine);
        self.0.ids().map(clap::Id::as_str).filter(is_typed).filter_map(Key::named).collect()
    }
}
