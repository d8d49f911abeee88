/** As in Web Storage, the items are the object's own properties. Their values together may be `quota` long. */
export function fakeStorage(items: Record<string, string> = {}, quota = Infinity): Storage {
  const storage = Object.create({
    getItem: (key: string): string | null => storage[key] ?? null,
    removeItem: (key: string): boolean => delete storage[key],
    setItem(key: string, value: string): void {
      if (Object.values({ ...storage, [key]: value }).join('').length > quota)
        throw new DOMException('Full', 'QuotaExceededError');
      storage[key] = value;
    },
  });
  return Object.assign(storage, items);
}
