// Zod tries `new Function` when a schema is made, which the content security policy forbids.
// This must therefore run before any module that makes one.
import { z } from 'zod';

z.config({ jitless: true });
