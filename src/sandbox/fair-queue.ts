import { MAX_WAITING_RUNS, MAX_WAITING_RUNS_PER_USER } from "./limits";

/** A bounded queue in which users take turns, however much each has waiting. */
export class FairQueue<Item extends { readonly user: string }> {
  /** In the order of their turns. No list is empty. */
  private readonly byUser = new Map<string, Item[]>();
  private size = 0;

  /** False if there is no room. */
  add(item: Item): boolean {
    const own = this.byUser.get(item.user) ?? [];
    if (this.size >= MAX_WAITING_RUNS || own.length >= MAX_WAITING_RUNS_PER_USER) return false;
    this.byUser.set(item.user, [...own, item]);
    this.size++;
    return true;
  }

  take(): Item | undefined {
    const [item] = this.byUser.values().next().value ?? [];
    if (item) this.remove(item);
    return item;
  }

  /** False if the item was not waiting. */
  remove(item: Item): boolean {
    const own = this.byUser.get(item.user) ?? [];
    if (!own.includes(item)) return false;
    const rest = own.filter((other) => other !== item);
    if (rest.length > 0) this.byUser.set(item.user, rest);
    else this.byUser.delete(item.user);
    this.size--;
    return true;
  }

  /** Sends the user behind everyone who is waiting, those who came during the turn included. */
  endTurnOf(user: string): void {
    const own = this.byUser.get(user);
    this.byUser.delete(user);
    if (own) this.byUser.set(user, own);
  }

  hasOthersThan(user: string): boolean {
    return this.byUser.size > (this.byUser.has(user) ? 1 : 0);
  }
}
