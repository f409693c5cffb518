import type { Picture } from '../picture/picture.js';
import { pageData } from './dom.js';
import { mountViewer } from './viewer.js';

mountViewer(document.body, pageData<{ picture: Picture }>().picture);
