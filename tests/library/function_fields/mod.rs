mod brute_force;
mod examples;
pub mod generate;
mod properties;
mod refusals;
