export async function preview(_f: object): Promise<void> {}
