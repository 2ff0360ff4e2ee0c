//! From the paper: Cl(3,1) is the Dirac algebra, and its even part is the Pauli algebra.

use ga_runtime::{Algebra, DynMultivector, Error, Symbolic};

fn print_table(
    elements: &[DynMultivector<Symbolic>],
    product: impl Fn(&DynMultivector<Symbolic>, &DynMultivector<Symbolic>) -> DynMultivector<Symbolic>,
) {
    for left in elements {
        for right in elements {
            print!("{:>6}", product(left, right).to_string());
        }
        println!();
    }
}

fn main() -> Result<(), Error> {
    let dirac = Algebra::new(3, 1, 0)?;
    let gammas = (1..=4).map(|index| dirac.blade(&[index])).collect::<Result<Vec<_>, _>>()?;
    println!("The anticommutators of e1 to e4 are the metric:");
    print_table(&gammas, DynMultivector::anticommutator);

    let every_blade = dirac.parse::<Symbolic>("(1 + e1) (1 + e2) (1 + e3) (1 + e4)")?;
    let names: Vec<String> = every_blade.named_terms().map(|(name, _)| name).collect();
    println!("They generate {} blades: {}", names.len(), names.join(", "));

    let sigmas: Vec<_> = gammas[..3].iter().map(|gamma| gamma * &gammas[3]).collect();
    println!("\nThe products of s1 = {}, s2 = {} and s3 = {}:", sigmas[0], sigmas[1], sigmas[2]);
    print_table(&sigmas, DynMultivector::geometric);

    let i = &sigmas[0] * &sigmas[1] * &sigmas[2];
    println!("i = s1 s2 s3 = {i}, and i² = {}", &i * &i);
    println!("s1 s2 - i s3 = {}", &sigmas[0] * &sigmas[1] - &i * &sigmas[2]);
    Ok(())
}
