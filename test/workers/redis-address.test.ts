import { expect, test } from "vitest";
import { redisAddressOf } from "../../workers/redis-address.js";

test("a Sentinel URL gives the Sentinels, the group, the database and both passwords", () => {
  const { url, options } = redisAddressOf(
    "rediss+sentinel://me:p%40ss@one:1000,two,[::1]:3000/main/2?sentinelPassword=x",
  );
  expect(url).toBeUndefined();
  expect(options).toMatchObject({
    sentinels: [
      { host: "one", port: 1000 },
      { host: "two", port: 26379 },
      { host: "::1", port: 3000 },
    ],
    name: "main",
    db: 2,
    username: "me",
    password: "p@ss",
    sentinelPassword: "x",
    tls: {},
  });
});

test.each(["localhost:6379", "redis+sentinel://:hush@one", "redis+sentinel://:hush@one:port/main", "http://:hush@one"])(
  "refuses %s, and does not repeat it",
  (text) => expect(() => redisAddressOf(text)).toThrow(/^CICCL_REDIS_URL: (?!.*hush)/),
);
