import { writeFileSync } from 'node:fs';
import { SCHEMA_FILE, schemaText } from './schema.js';

writeFileSync(SCHEMA_FILE, schemaText());
