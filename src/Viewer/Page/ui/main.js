// The script of a page that holds its recording.
import { byId } from './dom.js';
import { openPage } from './page.js';

openPage(JSON.parse(byId('recording').textContent ?? ''));
