mod any_text;
mod limits;
mod refusals;
mod slips;
mod spellings;
