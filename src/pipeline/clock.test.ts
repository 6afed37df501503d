import { expect, test } from 'vitest';
import { Clock } from './clock.js';

test('alarms ring in order after thousands of others were cancelled', () => {
  const clock = new Clock();
  const rung = [];
  clock.moveTo(0);
  for (let index = 0; index < 5000; index++) {
    const alarm = clock.after(5000 - index, () => rung.push(clock.now));
    if (index % 1000 !== 0) alarm.cancel();
  }
  clock.moveTo(6000);
  expect(rung).toEqual([1000, 2000, 3000, 4000, 5000]);
});
