//! Certificates of every released version must keep verifying. Never rewrite these files.

use sumsq::Certificate;

#[test]
fn version_1_still_verifies() {
    let lines: Vec<&str> = include_str!("version-1.jsonl").lines().collect();
    assert!(lines.len() >= 8);
    for line in lines {
        let certificate = Certificate::from_json(line).unwrap();
        assert_eq!(certificate.verify().unwrap(), certificate.length());
    }
}
