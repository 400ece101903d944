mod any_text;
mod assumptions;
mod forms;
mod limits;
mod named;
mod refusals;
mod spellings;
mod typos;
