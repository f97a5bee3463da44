// A flag for each address, in RAM, that can all be lowered in one clock.
//
// They are the leaves of a tree of bitmaps whose root is a register. A word means nothing unless the
// bit above it is set, so to clear the root clears all, and the RAMs need no reset.

module pmpm_flags #(
    parameter  int AddressBits = 18,
    parameter  int DigitBits   = 6,
    parameter  bit Late        = 1'b0,  // whether a flag is raised a clock after it is known
    localparam int Levels      = (AddressBits + DigitBits - 1) / DigitBits
) (
    input logic clk_i,
    input logic clear_i,

    // In the clock after a look, the flag is known. A late raise in that clock is not yet seen.
    input  logic                   look_i,
    input  logic [AddressBits-1:0] address_i,
    output logic [     Levels-1:0] raised_o,   // at each level from the root; the last is the flag
    input  logic                   raise_i,

    // A second reader, if it is late. It sees a raise of the same clock, and its answer holds.
    input  logic                   peek_i,
    input  logic [AddressBits-1:0] peek_address_i,
    output logic                   peeked_o
);
  localparam int RootBits = AddressBits - (Levels - 1) * DigitBits;
  localparam int Fanout = 1 << DigitBits;

  logic [AddressBits-1:0] address_q, earlier_q, raised_address;
  logic [(1<<RootBits)-1:0] root_q;
  logic [RootBits-1:0] raised_root, peeked_root;
  logic [Levels-1:0] found, peeked;
  logic looked_q, root_peeked_q;

  assign raised_address = Late ? earlier_q : address_q;
  assign raised_root = raised_address[AddressBits-1-:RootBits];
  assign peeked_root = peek_address_i[AddressBits-1-:RootBits];

  always_ff @(posedge clk_i) begin
    looked_q <= look_i;
    if (look_i) address_q <= address_i;
    if (looked_q) earlier_q <= address_q;
    if (peek_i) root_peeked_q <= root_q[peeked_root] || (raise_i && raised_root == peeked_root);
    if (clear_i) root_q <= '0;
    else if (raise_i) root_q[raised_root] <= 1'b1;
  end

  assign found[0] = root_q[address_q[AddressBits-1-:RootBits]];
  assign peeked[0] = root_peeked_q;
  assign raised_o[0] = found[0];
  assign peeked_o = &peeked;
  wire unused = &{peek_address_i, raised_address};

  genvar l;
  for (l = 1; l < Levels; l++) begin : g_levels
    localparam int PrefixBits = RootBits + (l - 1) * DigitBits;
    localparam int Low = AddressBits - PrefixBits - DigitBits;

    logic [Fanout-1:0] stored, standing, flag, word;
    logic [PrefixBits-1:0] prefix;

    assign prefix = raised_address[AddressBits-1-:PrefixBits];
    assign found[l] = stored[address_q[Low+:DigitBits]];
    assign raised_o[l] = &found[l:0];
    assign standing = &found[l-1:0] ? stored : '0;
    assign flag = Fanout'(1) << address_q[Low+:DigitBits];

    pmpm_ram #(
        .Width(Fanout),
        .Words(1 << PrefixBits),
        .Live (1'b1)
    ) u_words (
        .clk_i,
        .write_i        (raise_i),
        .write_address_i(prefix),
        .data_i         (word),
        .read_i         (look_i),
        .read_address_i (address_i[AddressBits-1-:PrefixBits]),
        .data_o         (stored)
    );

    if (Late) begin : g_late
      logic [Fanout-1:0] copied;
      logic [DigitBits-1:0] peek_digit_q;

      assign peeked[l] = copied[peek_digit_q];

      always_ff @(posedge clk_i) begin
        if (looked_q) word <= (raise_i && prefix == address_q[AddressBits-1-:PrefixBits] ? word : standing) | flag;
        if (peek_i) peek_digit_q <= peek_address_i[Low+:DigitBits];
      end

      pmpm_ram #(
          .Width      (Fanout),
          .Words      (1 << PrefixBits),
          .Transparent(1'b1)
      ) u_copy (
          .clk_i,
          .write_i        (raise_i),
          .write_address_i(prefix),
          .data_i         (word),
          .read_i         (peek_i),
          .read_address_i (peek_address_i[AddressBits-1-:PrefixBits]),
          .data_o         (copied)
      );
    end else begin : g_prompt
      assign word = standing | flag;
      assign peeked[l] = 1'b0;
    end
  end
endmodule
