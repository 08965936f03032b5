//! Schreyer resolutions.
