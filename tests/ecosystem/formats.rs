//! Stored values in formats that are stricter than JSON, and beside their neighbours in a flattened struct.

use common::algebras::space::*;
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Label {
    name: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Particle {
    #[serde(flatten)]
    place: Vector,
    #[serde(flatten)]
    label: Label,
    #[serde(flatten)]
    attitude: Rotor,
}

#[test]
fn flattened_fields_read_only_their_own_keys() {
    let particle = Particle {
        place: E1 + 0.1 * E3,
        label: Label { name: "a".into() },
        attitude: (0.3 * E12).exp(),
    };
    assert_eq!(
        serde_json::from_str::<Particle>(&serde_json::to_string(&particle).unwrap()).unwrap(),
        particle
    );
    assert_eq!(ron::from_str::<Particle>(&ron::to_string(&particle).unwrap()).unwrap(), particle);
}

#[test]
fn ron_round_trips() {
    let values =
        (E1 + 0.1 * E23, (0.3 * E12).exp(), common::float("Conformal(2)", "1 + 0.1 e1 ^ ni"));
    assert_eq!(ron::from_str::<(_, _, _)>(&ron::to_string(&values).unwrap()).unwrap(), values);
}

#[test]
fn csv_has_a_column_for_each_blade() {
    let vectors = [E1 + 0.1 * E3, E2];
    for has_header in [true, false] {
        let mut writer = csv::WriterBuilder::new().has_headers(has_header).from_writer(Vec::new());
        vectors.iter().for_each(|vector| writer.serialize(vector).unwrap());
        let text = writer.into_inner().unwrap();
        assert_eq!(text.starts_with(b"e1,e2,e3\n1.0,0.0,0.1\n"), has_header);
        let mut reader = csv::ReaderBuilder::new().has_headers(has_header).from_reader(&text[..]);
        assert_eq!(reader.deserialize().collect::<Result<Vec<Vector>, _>>().unwrap(), vectors);
    }
}
