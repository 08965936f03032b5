use super::*;

const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/suite/ideals/version-1.json");

fn example() -> Result<Submodule<DynRing>> {
    let ring = ring("QQ(a)[x,y]", "wdegrevlex(x:1,y:2)")?;
    let free = FreeModule::new(&ring, 2)?
        .with_degrees([0, -1])?
        .with_order(ModuleOrder::PositionOverTerm)?;
    Submodule::new(&free, [free.parse("[x/a, y]")?, free.parse("[y, x^3/2]")?])
}

#[test]
fn a_file_of_version_1_loads() -> Result<()> {
    let (loaded, wanted) = (Submodule::load_any(VERSION_1)?, example()?);
    assert_eq!(loaded.generators(), wanted.generators());
    // A cancelled context can compute nothing, so the basis comes from the file.
    let cancelled = Context::new();
    cancelled.cancel();
    assert_eq!(cancelled.run(|| loaded.basis())?.vectors(), wanted.basis()?.vectors());
    Ok(())
}

#[test]
fn saving_keeps_everything() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.json");
    let rings =
        [weyl()?, ring("ZZ/6[x,Dx]", "weights(2,1) * lex")?, ring("GF(3^2)[x,Dx]", "neglex")?];
    for ring in rings {
        let ideal = Ideal::parse(&ring, "Dx*x^2, 0, x*Dx^2 - 2x")?;
        ideal.basis()?;
        ideal.save(&path)?;
        let loaded = Ideal::load(&path, ring.coefficients().clone())?;
        assert_eq!(loaded.generators(), ideal.generators());
        assert_eq!(loaded.basis()?.polynomials(), ideal.basis()?.polynomials());
    }
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    assert_refused(
        Submodule::load(&path, "QQ".parse::<DynRing>()?),
        ErrorKind::Mismatch,
        "not in QQ",
    );
    assert_refused(example()?.save(path.join("inside")), ErrorKind::Input, "cannot write");
    Ok(())
}

#[test]
fn a_file_that_an_editor_has_saved_again_loads() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("edited.json");
    let text = format!("\u{FEFF}{}", std::fs::read_to_string(VERSION_1).unwrap());
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        std::fs::write(&path, bytes).unwrap();
        assert_eq!(Submodule::load_any(&path)?.generators(), example()?.generators());
    }
    Ok(())
}

#[test]
fn damaged_and_newer_files_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) =
        (folder.path().join("bad.json"), std::fs::read_to_string(VERSION_1).unwrap());
    for (changed, words) in [
        (text[..text.len() / 2].to_owned(), "damaged"),
        (text.replace("x^3", "x^4"), "checksum"),
        (text.replace("\"version\": 1", "\"version\": 3"), "newer"),
    ] {
        std::fs::write(&path, changed).unwrap();
        assert_refused(Submodule::load_any(&path), ErrorKind::Input, words);
    }
}
