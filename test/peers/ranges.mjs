/** The two ends of what reqbind supports. A version stands for all that start with it, so `5` is the newest 5.x.y. */
export const RANGES = {
  // The lowest zod is in every run, beside the root's, since it has another import path. See test/zod/flavours.ts.
  lowest: { node: '20', peers: { hono: '4.13.8', valibot: '1.5.0' } },
  newest: { node: '24', peers: { hono: '5', valibot: '1', zod: '4' } },
}
