export const COLUMNS = ['left', 'center', 'right'] as const;
export const SIDES = ['left', 'right'] as const;

export type ColumnName = (typeof COLUMNS)[number];
export type Side = (typeof SIDES)[number];
export type Direction = 'ltr' | 'rtl';
export type PerColumn<T> = Record<ColumnName, T>;

export function perColumn<T>(make: (column: ColumnName) => T): PerColumn<T> {
  return { left: make('left'), center: make('center'), right: make('right') };
}

export function opposite(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}
