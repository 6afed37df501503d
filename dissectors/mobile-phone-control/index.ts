import { defineDissector } from '../../src/core/index.js';

export const mobilePhoneControl = defineDissector({
  id: 'mobile-phone-control',
  name: 'mobile-phone-control',
  dissect() {},
});
