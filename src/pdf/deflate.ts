/** Gives the bytes that pdfkit's own compression would. Public types reach this file, so it names none of pdfkit's. */
export type Deflate = (bytes: Uint8Array) => Promise<Uint8Array>;
