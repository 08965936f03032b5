//! Serde forms and saved files.

use jas_apps::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{fuzz, scratch};

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

/// What is accepted is written in a form that gives the same again.
fn read_twice<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Result<()> {
    let read = |bytes: &[u8]| serde_json::from_slice::<T>(bytes).map(|value| json(&value));
    let first = read(bytes).map_err(|error| Error::input(error.to_string()))?;
    match read(first.as_bytes()) {
        Ok(second) => assert_eq!(second, first),
        Err(error) => assert!(error.to_string().contains("limit"), "{error}"),
    }
    Ok(())
}

fn modules() -> Result<Vec<Submodule<DynRing>>> {
    let ring = |text| PolyRing::new(parse_ring(text)?, ["x", "y"]);
    let schreyer = ModuleOrder::Schreyer(vec![[1, 0].into(), [0, 2].into()]);
    let modules = [
        FreeModule::new(&ring("QQ")?.parse_relations("y*x = x*y + 1")?, 2)?,
        FreeModule::new(&ring("GF(7)")?, 2)?.with_order(schreyer)?,
        FreeModule::new(&ring("ZZ/12")?.with_order(Order::lex())?, 2)?.with_degrees([0, -1])?,
        FreeModule::new(&ring("GF(5)(t)")?.with_order("wdeglex(x:1,y:2)".parse()?)?, 2)?,
    ];
    let generated = |module: &FreeModule<_>| {
        Submodule::new(module, [module.parse("[x^2, 3y]")?, module.parse("[y + 1, 0]")?])
    };
    modules.iter().map(generated).collect()
}

#[test]
fn serde_elements() -> Result<()> {
    let element = |(ring, text)| Ok(json(&parse_ring(ring)?.parse(text)?));
    let elements = [
        ("QQ[s]/(s^2 - 2)(t)", "s/(t + 1)"),
        ("Product(ZZ/12, GF(7))", "<5, 3>"),
        ("Quaternions(ZZ)", "2i + k"),
        ("GF(2^3)[x]", "a x^2"),
    ];
    let valid = elements.into_iter().map(element).collect::<Result<Vec<_>>>()?;
    fuzz("serde-elements", &valid, read_twice::<Element<DynRing>>);
    Ok(())
}

#[test]
fn serde_vectors() -> Result<()> {
    let valid: Vec<_> = modules()?.iter().map(|module| json(&module.generators()[0])).collect();
    fuzz("serde-vectors", &valid, read_twice::<Vector<DynRing>>);
    Ok(())
}

/// The contents of a saved file are mutated and then given their checksum, to get past it.
#[test]
fn saved_files() -> Result<()> {
    let mut valid = Vec::new();
    for module in modules()? {
        module.basis()?;
        module.save(scratch("saved.json"))?;
        let file = std::fs::read_to_string(scratch("saved.json")).unwrap();
        let (_, contents) = file.trim_end().split_once("\"contents\":").unwrap();
        valid.push(contents[..contents.len() - 1].split_whitespace().collect::<String>());
    }
    fuzz("saved", &valid, |contents| {
        let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let checksum = contents.iter().fold(0xcbf2_9ce4_8422_2325, step);
        let head = format!(
            r#"{{"format":"jas-submodule","version":1,"checksum":"{checksum:016x}","contents":"#
        );
        std::fs::write(scratch("saved.json"), [head.as_bytes(), contents, b"}"].concat()).unwrap();
        let module = Submodule::load_any(scratch("saved.json"))?;
        // The basis may be false now, which must give no more than a false answer.
        module.generators().iter().try_for_each(|vector| module.contains(vector).map(drop))?;
        _ = (module.degree(), module.monomial_basis(), module.betti_table(Some(2)));
        Ok(())
    });
    Ok(())
}
