// Addresses a message to the element that it visits next. All its tests come before its requests.
//
// A module and not a function, so that Verilator can share one bank's code among all banks.

module pmpm_next_visit #(
    parameter  int RowBits     = 18,
    parameter  int SlotBits    = 22,
    parameter  int MessageBits = 80,
    localparam int BankBits    = SlotBits > RowBits ? SlotBits - RowBits : 1,
    localparam int Roles       = pmpm_banked_pkg::Roles
) (
    // A message is its route, the lanes that it has picked up, and the slot for each role.
    input  logic [                       MessageBits-1:0] message_i,
    // A letter is a message under that element's bank, its row, and a bit for its role.
    output logic [BankBits+RowBits+Roles+MessageBits-1:0] letter_o
);
  logic [Roles-1:0] requests, tests, due, role;
  logic [SlotBits-1:0] slot;

  assign {requests, tests} = message_i[MessageBits-1-:2*Roles];
  assign due = tests != '0 ? tests : requests;
  assign role = {due == 3'b100, due[1:0] == 2'b10, due[0]};
  assign slot = role[pmpm_banked_pkg::Self] ? message_i[0+:SlotBits] :
      role[pmpm_banked_pkg::Tail] ? message_i[SlotBits+:SlotBits] : message_i[2*SlotBits+:SlotBits];
  assign letter_o = {(BankBits + RowBits)'(slot), role, message_i};
endmodule
