import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';

/**
 * The files under a folder, as sorted relative paths with slashes. It follows links, enters no folder twice, and
 * passes over what it cannot read. Node's own recursive readdir is not in 20.0, and gives up at the first refusal.
 */
export function filesUnder(root: string): string[] {
  const entered = new Set<string>();
  const visit = (name: string): string[] => {
    const path = join(root, name);
    try {
      const stats = statSync(path);
      if (!stats.isDirectory()) return stats.isFile() ? [name] : [];
      const real = realpathSync.native(path);
      if (entered.has(real)) return [];
      entered.add(real);
      return readdirSync(path)
        .sort()
        .flatMap((child) => visit(name ? `${name}/${child}` : child));
    } catch {
      return [];
    }
  };
  return visit('').sort();
}
