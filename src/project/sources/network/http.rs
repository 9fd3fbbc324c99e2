//! One try at one address.

use super::{Failure, Network};
use crate::project::sources::INTERRUPTED;
use crate::project::sources::machine::Machine;
use crate::project::sources::repository::{TEXT_SIZE, read_file};
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::sync::Arc;
use std::time::Duration;
use ureq::http::{Response, StatusCode};
use ureq::tls::{PemItem, RootCerts, TlsConfig};
use ureq::{Agent, Body, Error};

/// A server that sends a byte now and then is never silent for long, so the whole of a download has a limit too.
const LONGEST_DOWNLOAD: Duration = Duration::from_secs(20 * 60);

const REDIRECTS: u32 = 10;

fn agent(machine: &Machine) -> Result<Agent, String> {
    #[allow(
        deprecated,
        reason = "ring lacks only post-quantum key exchange, and what is fetched is public"
    )]
    let provider = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(provider))
        .root_certs(root_certificates(machine)?);
    let mut config = Agent::config_builder()
        .user_agent(concat!("offside/", env!("CARGO_PKG_VERSION")))
        .tls_config(tls.build())
        .http_status_as_error(false)
        .max_redirects(REDIRECTS)
        .max_idle_connections(2 * super::super::shelf::CONNECTIONS)
        .max_idle_connections_per_host(super::super::shelf::CONNECTIONS)
        .timeout_resolve(Some(machine.timeout))
        .timeout_connect(Some(machine.timeout))
        .timeout_per_read(Some(machine.timeout))
        .timeout_per_write(Some(machine.timeout))
        .timeout_global(Some(LONGEST_DOWNLOAD));
    if !machine.uses_proxies {
        config = config.proxy(None);
    }
    Ok(config.build().new_agent())
}

fn root_certificates(machine: &Machine) -> Result<RootCerts, String> {
    let Some(file) = &machine.certificates else {
        return Ok(RootCerts::WebPki);
    };
    let text = read_file(file, TEXT_SIZE).map_err(|reason| format!("SSL_CERT_FILE: {reason}"))?;
    let certificates = ureq::tls::parse_pem(&text)
        .map_while(Result::ok)
        .filter_map(|item| match item {
            PemItem::Certificate(certificate) => Some(certificate),
            _ => None,
        });
    match Vec::from_iter(certificates) {
        none if none.is_empty() => Err(format!(
            "SSL_CERT_FILE: {} has no certificate",
            file.display()
        )),
        some => Ok(RootCerts::Specific(Arc::new(some))),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let reason = error.to_string();
        match error {
            Error::Io(error) => match error.kind() {
                ErrorKind::UnexpectedEof
                | ErrorKind::ConnectionReset
                | ErrorKind::ConnectionAborted
                | ErrorKind::BrokenPipe => Failure::Passing(CUT_OFF.to_owned(), None),
                // This is how a certificate is refused.
                ErrorKind::InvalidData => Failure::Lasting(error.to_string()),
                _ => Failure::Unreachable(error.to_string()),
            },
            Error::Timeout(_) => Failure::Unreachable(SILENT.to_owned()),
            Error::HostNotFound | Error::ConnectionFailed | Error::ConnectProxyFailed(_) => {
                Failure::Unreachable(reason)
            }
            Error::Protocol(_) => Failure::Passing(reason, None),
            Error::RequireHttpsOnly(_) => {
                Failure::Lasting("it redirects to an address that is not HTTPS".to_owned())
            }
            _ => Failure::Lasting(reason),
        }
    }
}

const CUT_OFF: &str = "the reply was cut off";
const SILENT: &str = "the server did not answer in time";

fn expect_success(response: &Response<Body>) -> Result<(), Failure> {
    let status = response.status();
    let reason = format!("the server answered {status}");
    let is_passing = status.is_server_error()
        || [StatusCode::REQUEST_TIMEOUT, StatusCode::TOO_MANY_REQUESTS].contains(&status);
    match status {
        StatusCode::OK => Ok(()),
        StatusCode::NOT_FOUND | StatusCode::GONE => Err(Failure::NotFound),
        _ if is_passing => {
            let asked = response.headers().get("retry-after");
            let seconds = asked.and_then(|it| it.to_str().ok()?.trim().parse().ok());
            Err(Failure::Passing(reason, seconds.map(Duration::from_secs)))
        }
        _ => Err(Failure::Lasting(reason)),
    }
}

impl Network<'_> {
    pub(super) fn get(&self, address: &str, file: &mut File, limit: u64) -> Result<(), Failure> {
        let agent = self.client.get_or_init(|| agent(self.machine)).clone()?;
        let config = agent.get(address).config();
        let response = config
            .https_only(address.starts_with("https:"))
            .build()
            .call()?;
        expect_success(&response)?;
        let too_large = || format!("it is larger than the limit of {} MiB", limit >> 20).into();
        if response
            .body()
            .content_length()
            .is_some_and(|length| length > limit)
        {
            return Err(too_large());
        }
        let mut body = response.into_body().into_reader();
        let mut buffer = vec![0; 64 * 1024];
        let mut length = 0;
        while !self.progress.is_interrupted() {
            let count = match body.read(&mut buffer) {
                Ok(0) => return Ok(()),
                Ok(count) => count,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(_) => return Err(Failure::Passing(CUT_OFF.to_owned(), None)),
            };
            length += count as u64;
            if length > limit {
                return Err(too_large());
            }
            file.write_all(&buffer[..count])
                .map_err(|error| format!("cannot write to the cache: {error}"))?;
        }
        Err(INTERRUPTED.to_owned().into())
    }
}
