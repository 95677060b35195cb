import * as z from 'zod/mini';

type Shape = Record<string, z.ZodMiniType>;
export type Nullish<T extends Shape> = { [Key in keyof T]: z.ZodMiniOptional<z.ZodMiniNullable<T[Key]>> };

/** An object whose keys may be absent or null. Its issues carry the key names, for suggestions. */
export function section<T extends Shape>(shape: T): z.ZodMiniObject<Nullish<T>, z.core.$strict> {
  const nullish = Object.fromEntries(Object.entries(shape).map(([key, type]) => [key, z.nullish(type)]));
  return z.strictObject(nullish as Nullish<T>, { error: Object.keys(shape).join(', ') });
}

export function about<T extends z.ZodMiniType>(description: string, type: T): T {
  return type.check(z.describe(description));
}
