// Test files share their modules, so each starts by forgetting what the one before it has registered.
import { Font } from 'platen-pdf';
import { vi } from 'vitest';

Font.clear();
vi.restoreAllMocks();
