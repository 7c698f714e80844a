import { verifyCertificate } from '../shared/kernel';
import { FORGED_FITS } from './e2e/referee/forged-fits';
import { FORGED_PARTS } from './e2e/referee/forged-parts';

test.each([...FORGED_FITS, ...FORGED_PARTS])('%s is valid: %s', async (_name, isValid, makeFile) => {
  const { valid, reason } = await verifyCertificate([makeFile()]);
  expect({ valid, reason }).toEqual({ valid: isValid, reason: isValid ? undefined : expect.any(String) });
});
