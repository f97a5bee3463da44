// A flag for each address, in RAM, that can all be lowered in one clock.
//
// They are the leaves of a tree of bitmaps whose root is a register. A word means nothing unless the
// bit above it is set, so to clear the root clears all, and the RAMs need no reset.

module pmpm_flags #(
    parameter  int AddressBits = 18,
    parameter  int DigitBits   = 6,
    parameter  bit Peeks       = 1'b0,  // whether it has the second reader
    localparam int Levels      = (AddressBits + DigitBits - 1) / DigitBits
) (
    input logic clk_i,
    input logic clear_i,

    // In the clock after a look, the flag is known and may be raised.
    input  logic                   look_i,
    input  logic [AddressBits-1:0] address_i,
    output logic [     Levels-1:0] raised_o,   // at each level from the root; the last is the flag
    input  logic                   raise_i,

    // A second reader. It sees the flags as they were before its clock, and its answer holds.
    input  logic                   peek_i,
    input  logic [AddressBits-1:0] peek_address_i,
    output logic                   peeked_o
);
  localparam int RootBits = AddressBits - (Levels - 1) * DigitBits;
  localparam int Fanout = 1 << DigitBits;

  logic [AddressBits-1:0] address_q;
  logic [(1<<RootBits)-1:0] root_q;
  logic [Levels-1:0] found, peeked;
  logic root_peeked_q;

  always_ff @(posedge clk_i) begin
    if (look_i) address_q <= address_i;
    if (peek_i) root_peeked_q <= root_q[peek_address_i[AddressBits-1-:RootBits]];
    if (clear_i) root_q <= '0;
    else if (raise_i) root_q[address_q[AddressBits-1-:RootBits]] <= 1'b1;
  end

  assign found[0] = root_q[address_q[AddressBits-1-:RootBits]];
  assign peeked[0] = root_peeked_q;
  assign raised_o[0] = found[0];
  assign peeked_o = &peeked;
  wire unused = &peek_address_i;

  genvar l;
  for (l = 1; l < Levels; l++) begin : g_levels
    localparam int PrefixBits = RootBits + (l - 1) * DigitBits;
    localparam int Low = AddressBits - PrefixBits - DigitBits;

    logic [Fanout-1:0] stored, word;

    assign found[l] = stored[address_q[Low+:DigitBits]];
    assign raised_o[l] = &found[l:0];
    assign word = (&found[l-1:0] ? stored : '0) | Fanout'(1) << address_q[Low+:DigitBits];

    pmpm_ram #(
        .Width(Fanout),
        .Words(1 << PrefixBits),
        .Live (1'b1)
    ) u_words (
        .clk_i,
        .write_i        (raise_i),
        .write_address_i(address_q[AddressBits-1-:PrefixBits]),
        .data_i         (word),
        .read_i         (look_i),
        .read_address_i (address_i[AddressBits-1-:PrefixBits]),
        .data_o         (stored)
    );

    if (Peeks) begin : g_second
      logic [Fanout-1:0] copied, word_q;
      logic [PrefixBits-1:0] prefix_q;
      logic [DigitBits-1:0] peek_digit_q;
      logic copies_q;

      assign peeked[l] = copied[peek_digit_q];

      always_ff @(posedge clk_i) begin
        copies_q <= raise_i;
        if (raise_i) begin
          prefix_q <= address_q[AddressBits-1-:PrefixBits];
          word_q   <= word;
        end
        if (peek_i) peek_digit_q <= peek_address_i[Low+:DigitBits];
      end

      pmpm_ram #(
          .Width      (Fanout),
          .Words      (1 << PrefixBits),
          .Transparent(1'b1)
      ) u_copy (
          .clk_i,
          .write_i        (copies_q),
          .write_address_i(prefix_q),
          .data_i         (word_q),
          .read_i         (peek_i),
          .read_address_i (peek_address_i[AddressBits-1-:PrefixBits]),
          .data_o         (copied)
      );
    end else begin : g_none
      assign peeked[l] = 1'b0;
    end
  end
endmodule
