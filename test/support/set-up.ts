import fc from "fast-check";

fc.configureGlobal({ seed: 2006 });

// A developer's own settings must not lead a test to a real server.
for (const name of Object.keys(process.env)) {
  if (/^(CICCL_|AWS_(PROFILE|SESSION_TOKEN|ENDPOINT_URL_S3)$)/.test(name)) delete process.env[name];
}
