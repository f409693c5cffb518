// A page's script that lets a test call the viewer.
import { pageData } from '../../src/page/dom.ts';
import { mountViewer } from '../../src/page/viewer.ts';

window.viewer = mountViewer(document.body, pageData().picture);
