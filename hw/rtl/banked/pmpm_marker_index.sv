// Says which rows of a bank are in each plane, such as the bearers of a marker, a row a clock.
//
// A plane is a tree of bitmaps, with a RAM for each level. A bit says that the word below it has
// any bit set, and a word means nothing unless the bit above it is set. So the RAMs need no reset.

module pmpm_marker_index #(
    parameter  int Planes    = 35,
    parameter  int RowBits   = 18,
    parameter  int DigitBits = 6,
    parameter  int Classes   = 4,
    localparam int PlaneBits = $clog2(Planes)
) (
    input logic clk_i,
    input logic rst_ni,

    // Either starts a scan of a plane that is not empty, or puts a row in or out. Never during a scan.
    input logic                 scan_i,
    input logic                 update_i,
    input logic [PlaneBits-1:0] plane_i,
    input logic [  RowBits-1:0] row_i,
    input logic                 member_i,

    output logic was_member_o,  // in the clock after an update

    output logic               scanning_o,
    output logic               valid_o,
    output logic [RowBits-1:0] row_o,
    input  logic               ready_i,

    // For each class, the planes that are at least that large. Class 0 has those with any row.
    output logic [Classes*Planes-1:0] sizes_o
);
  localparam int Levels = (RowBits + DigitBits - 1) / DigitBits;

  logic updating_q, member_q;
  logic [PlaneBits-1:0] plane_q;
  logic [RowBits-1:0] row_q;
  logic [Planes-1:0] occupied;
  logic [Levels-1:0] busy;

  always_ff @(posedge clk_i) begin
    updating_q <= rst_ni && update_i;
    if (scan_i || update_i) begin
      plane_q  <= plane_i;
      row_q    <= row_i;
      member_q <= member_i;
    end
  end

  genvar l;
  for (l = 0; l < Levels; l++) begin : g_levels
    // The top level takes the bits of a row that the others leave.
    localparam int PrefixBits = l == 0 ? 0 : RowBits - (Levels - l) * DigitBits;
    localparam int Bits = l == 0 ? RowBits - (Levels - 1) * DigitBits : DigitBits;
    localparam int Fanout = 1 << Bits;
    localparam int AddressBits = PlaneBits + PrefixBits;

    logic [Fanout-1:0] stored;

    // An update reads every level in one clock, and writes them all in the next.
    logic [Fanout-1:0] old_word, new_word, position;
    logic means_anything, was_set, is_set;
    assign position = Fanout'(1) << row_q[RowBits-PrefixBits-1-:Bits];
    assign old_word = means_anything ? stored : '0;
    assign was_set  = (old_word & position) != '0;
    assign new_word = is_set ? old_word | position : old_word & ~position;

    // In a scan each level holds one word, and hands its bits down one a clock.
    logic [Fanout-1:0] bits, others, rest_q;
    logic [Bits-1:0] digit;
    logic [AddressBits-1:0] scan_address, address_q;
    logic load, loaded_q, taken;
    assign bits = loaded_q ? stored : rest_q;
    assign busy[l] = bits != '0;

    pmpm_lowest_bit #(
        .Width(Fanout)
    ) u_next (
        .bits_i  (bits),
        .index_o (digit),
        .others_o(others)
    );

    always_ff @(posedge clk_i) begin
      loaded_q <= rst_ni && load;
      rest_q   <= !rst_ni ? '0 : taken ? others : bits;
      if (load) address_q <= scan_address;
    end

    if (l == 0) begin : g_top
      assign means_anything = updating_q && occupied[plane_q];
      assign load = scan_i;
      assign scan_address = plane_i;
    end else begin : g_below
      assign means_anything = g_levels[l-1].was_set;
      assign load = g_levels[l-1].taken;
      assign scan_address = {g_levels[l-1].address_q, g_levels[l-1].digit};
    end

    if (l == Levels - 1) begin : g_bottom
      assign is_set = member_q;
      assign taken = busy[l] && ready_i;
      assign row_o = RowBits'({address_q, digit});
      assign was_member_o = was_set;
    end else begin : g_above
      assign is_set = g_levels[l+1].new_word != '0;
      assign taken =
          busy[l] && (!busy[l+1] || (g_levels[l+1].taken && g_levels[l+1].others == '0));
    end

    pmpm_ram #(
        .Width      (Fanout),
        .Words      (Planes << PrefixBits),
        .Transparent(1'b1)
    ) u_words (
        .clk_i,
        .write_i        (updating_q),
        .write_address_i(AddressBits'({plane_q, row_q} >> (RowBits - PrefixBits))),
        .data_i         (new_word),
        .read_i         (update_i || load),
        .read_address_i (load ? scan_address : AddressBits'({plane_i, row_i} >> (RowBits - PrefixBits))),
        .data_o         (stored)
    );
  end

  assign scanning_o = busy != '0;
  assign valid_o    = busy[Levels-1];
  assign occupied   = sizes_o[0+:Planes];

  logic [RowBits:0] stored_count, count;
  assign count = (g_levels[0].means_anything ? stored_count : '0) +
      (RowBits + 1)'(member_q) - (RowBits + 1)'(was_member_o);

  pmpm_ram #(
      .Width      (RowBits + 1),
      .Words      (Planes),
      .Transparent(1'b1)
  ) u_counts (
      .clk_i,
      .write_i        (updating_q),
      .write_address_i(plane_q),
      .data_i         (count),
      .read_i         (update_i),
      .read_address_i (plane_i),
      .data_o         (stored_count)
  );

  genvar c;
  for (c = 0; c < Classes; c++) begin : g_classes
    logic [Planes-1:0] planes_q;
    always_ff @(posedge clk_i) begin
      if (!rst_ni) planes_q <= '0;
      else if (updating_q) planes_q[plane_q] <= (count >> (c * pmpm_banked_pkg::ClassBits)) != '0;
    end
    assign sizes_o[c*Planes+:Planes] = planes_q;
  end
endmodule
