mod any_text;
mod limits;
mod named;
mod refusals;
mod slips;
mod spellings;
