mod any_text;
mod limits;
mod refusals;
mod spellings;
