// The signatures are made by Stripe's library and by that of Standard Webhooks.
import { assert, assertFalse, assertRejects } from "@std/assert";
import { Webhook } from "standardwebhooks";
import Stripe from "stripe";
import { recipe } from "./recipe.ts";

type Verifiers = Record<string, (request: Request, secret: string) => Promise<boolean>>;
type Fields = Record<string, string>;

const BODY = '{"name":"Zoé 😀"}';
const [SECRET, OTHER_SECRET] = ["one secret of 24 bytes..", "another, just as long..."].map((key) =>
  `whsec_${btoa(key)}`
);

/** Each signs the body with every secret, as a sender does while it changes keys. */
const SENDERS = {
  Stripe: {
    verify: (await recipe<Verifiers>("Webhooks: Stripe")).isFromStripe,
    async sign(timestamp: number, ...secrets: string[]): Promise<Fields> {
      const headers = await Promise.all(
        secrets.map((secret) =>
          Stripe.webhooks.generateTestHeaderStringAsync({ payload: BODY, secret, timestamp })
        ),
      );
      return { "stripe-signature": headers.join().replaceAll(`,t=${timestamp}`, "") };
    },
  },
  "Standard Webhooks": {
    verify: (await recipe<Verifiers>("Webhooks: Standard Webhooks")).isStandardWebhook,
    sign: (timestamp: number, ...secrets: string[]): Fields => ({
      "webhook-id": "msg_1",
      "webhook-timestamp": String(timestamp),
      "webhook-signature": secrets.map((secret) =>
        new Webhook(secret).sign("msg_1", new Date(1000 * timestamp), BODY)
      ).join(" "),
    }),
  },
};

for (const [sender, { verify, sign }] of Object.entries(SENDERS)) {
  Deno.test(`the recipe for ${sender} accepts only a fresh signature of the body by its secret`, async () => {
    const accepts = (headers: Fields, body = BODY, secret = SECRET) =>
      verify(new Request("http://localhost/", { method: "POST", headers, body }), secret);
    const now = Math.floor(Date.now() / 1000);
    const good = await sign(now, SECRET);
    assert(await accepts(good));
    assert(await accepts(await sign(now, OTHER_SECRET, SECRET)));

    assertFalse(await accepts(good, `${BODY} `));
    assertFalse(await accepts(await sign(now, OTHER_SECRET)));
    for (const offset of [-400, 400]) assertFalse(await accepts(await sign(now + offset, SECRET)));
    for (const [name, value] of Object.entries(good)) {
      const changed = [
        value.slice(0, -1),
        value.replace(`${now}`, `${now + 1}`),
        value.replace("v1", "v0"),
        value.replace(/v1.*/, "v1"),
        "",
      ];
      for (const bad of changed.filter((bad) => bad !== value)) {
        assertFalse(await accepts({ ...good, [name]: bad }), bad);
      }
    }
    assertFalse(await accepts({}));
    await assertRejects(() => accepts(good, BODY, ""), Error, "not set");
  });
}
