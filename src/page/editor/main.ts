import type { ViewData } from '../../picture/view-protocol.js';
import { addStyle, pageData } from '../dom.js';
import style from './editor.css';
import { Workbench } from './workbench.js';

addStyle(style);
new Workbench(document.body, pageData<ViewData>());
