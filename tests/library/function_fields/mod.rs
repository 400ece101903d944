mod brute_force;
mod examples;
mod generate;
mod properties;
mod refusals;
