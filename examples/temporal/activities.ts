// What the saga does to the world. Here a line of output stands for a call to a warehouse, a bank or a carrier.
export interface Order {
  readonly id: string;
  readonly address: string;
  /** Milliseconds. */
  readonly approveWithin: number;
}

const printing = (name: string) => async (order: Order) => console.log(name, order.id);

export const activities = {
  reserve: printing('reserve'),
  restock: printing('restock'),
  charge: printing('charge'),
  refund: printing('refund'),
  async ship({ id, address }: Order) {
    console.log(address === 'nowhere' ? 'cannot ship' : 'ship', id);
    if (address === 'nowhere') throw new Error('No carrier goes there.');
  },
  recall: printing('recall'),
};

export type Activities = typeof activities;
