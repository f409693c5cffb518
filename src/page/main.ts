import type { Picture } from '../picture/picture.js';
import { pageData } from './dom.js';
import { type Extras, mountViewer } from './viewer.js';

const data = pageData<Extras & { picture: Picture }>();
mountViewer(document.body, data.picture, data);
