import type { Reader } from '../../../model/formats.js';

export declare const scriptReader: Reader;
