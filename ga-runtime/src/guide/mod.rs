//! Examples, one for each job. Each method links to the one that shows it.

/// The package of tests runs these pages, as it has the macro that some of them need.
macro_rules! pages {
    ($($page:ident)*) => {$(
        #[cfg_attr(not(doctest), doc = include_str!(concat!(stringify!($page), ".md")))]
        #[cfg_attr(doctest, allow(missing_docs))]
        pub mod $page {}
    )*};
}

pages!(values rotors motors shapes algebras dynamic_values dynamic_geometry calculus);
