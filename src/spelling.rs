//! "Did you mean".

/// The candidate that `word` most likely misspells, if any is close.
pub(crate) fn closest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(40).collect::<String>().to_lowercase();
    let scored =
        candidates.iter().map(|name| (strsim::normalized_damerau_levenshtein(&word, name), *name));
    let (score, best) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score >= 0.5).then_some(best)
}
