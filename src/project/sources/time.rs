//! The times in `index-state` and in Hackage's replies, as seconds since 1970.

/// Reads `2024-01-05T12:30:00Z`, or `@` and a number of seconds.
pub(super) fn parse(text: &str) -> Option<u64> {
    if let Some(seconds) = text.strip_prefix('@') {
        return seconds.parse().ok();
    }
    let parts = text.strip_suffix('Z')?.split(['-', 'T', ':']);
    let numbers: Option<Vec<u64>> = parts.map(|part| part.parse().ok()).collect();
    let [
        year @ 1970..=9999,
        month @ 1..=12,
        day @ 1..=31,
        hour @ 0..24,
        minute @ 0..60,
        second @ 0..=60,
    ] = numbers?[..]
    else {
        return None;
    };
    let days = days_before(year, month) + day - 1;
    Some(((days * 24 + hour) * 60 + minute) * 60 + second)
}

/// The days from the start of 1970 to the start of a month.
fn days_before(year: u64, month: u64) -> u64 {
    let is_leap = |year: u64| {
        year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
    };
    let february = 28 + u64::from(is_leap(year));
    let months = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30];
    let years: u64 = (1970..year).map(|it| 365 + u64::from(is_leap(it))).sum();
    years + months[..month as usize - 1].iter().sum::<u64>()
}

/// Hackage's time in an `index-state`, which may have one for each repository. `HEAD` is no time at all.
pub(super) fn index_state(text: &str) -> Result<Option<u64>, ()> {
    let mut chosen = "HEAD";
    for entry in text.split(',') {
        match entry.split_whitespace().collect::<Vec<&str>>()[..] {
            ["hackage.haskell.org", time] => {
                chosen = time;
                break;
            }
            [time] => chosen = time,
            _ => {}
        }
    }
    match chosen {
        "HEAD" => Ok(None),
        time => parse(time).map(Some).ok_or(()),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_index_state_is_read_in_each_of_its_forms() {
        for (text, time) in [
            ("2020-02-04T12:34:56Z", Ok(Some(1_580_819_696))),
            ("2024-03-01T00:00:00Z ", Ok(Some(1_709_251_200))),
            ("@7", Ok(Some(7))),
            (", hackage.haskell.org @7, other @8", Ok(Some(7))),
            ("@7, hackage.haskell.org HEAD", Ok(None)),
            ("other @8", Ok(None)),
            ("2020-13-04T12:34:56Z", Err(())),
        ] {
            assert_eq!(super::index_state(text), time, "{text}");
        }
    }
}
