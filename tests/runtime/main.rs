//! Dynamic and symbolic values, the notation and the pictures.

mod arrays;
mod code;
mod drawing;
mod exact_answers;
mod functions;
mod language;
mod large_values;
mod layers;
mod metrics;
mod notation;
mod own_results;
mod plans;
mod random_scripts;
mod readable;
mod subspaces;
mod substitution_law;
mod symbolic;
mod usage_symbolic;
mod written_form;
