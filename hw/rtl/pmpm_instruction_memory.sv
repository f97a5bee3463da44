// The program, and one spare word above it for commands that the host broadcasts itself.
// It is written a slice at a time and read through a register, as a block RAM is.
// A narrow machine stores only the markers, link types and levels that it has, packed within each slice.

module pmpm_instruction_memory #(
    parameter  int Words       = pmpm_isa_pkg::ProgramWords + 1,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int LoopDepth   = pmpm_isa_pkg::LoopDepth,
    localparam int AddressBits = $clog2(Words)
) (
    input logic clk_i,

    input logic                                    write_i,
    input logic [                 AddressBits-1:0] write_address_i,
    input logic [$clog2(pmpm_isa_pkg::Slices)-1:0] write_slice_i,
    input logic [     pmpm_isa_pkg::SliceBits-1:0] write_data_i,

    input  logic [           AddressBits-1:0] fetch_address_i,
    output logic [pmpm_isa_pkg::WordBits-1:0] word_o
);
  localparam int AllMarkers = pmpm_isa_pkg::Markers;
  localparam int AllLevels = pmpm_isa_pkg::LoopDepth;
  localparam int WordBits = pmpm_isa_pkg::WordBits;
  localparam int SliceBits = pmpm_isa_pkg::SliceBits;
  localparam int TypesEnd = 18 * AllMarkers + pmpm_isa_pkg::LinkTypes;
  localparam int CountsBits = AllLevels * pmpm_isa_pkg::CountBits;

  // The word begins with 18 masks of markers and the link types, and ends with 3 masks of levels and
  // the counts.
  localparam logic [WordBits-1:0] Kept = {
    ~({CountsBits{1'b1}} << LoopDepth * pmpm_isa_pkg::CountBits),
    {3{~({AllLevels{1'b1}} << LoopDepth)}},
    {(WordBits - CountsBits - 3 * AllLevels - TypesEnd) {1'b1}},
    ~({pmpm_isa_pkg::LinkTypes{1'b1}} << LinkTypes),
    {18{~({AllMarkers{1'b1}} << Markers)}}
  };

  function automatic integer kept_between(input integer low, input integer high);
    integer at;
    kept_between = 0;
    for (at = low; at < high; at = at + 1) kept_between = kept_between + 32'(Kept[at]);
  endfunction

  genvar s, b;
  for (s = 0; s < pmpm_isa_pkg::Slices; s++) begin : g_slices
    localparam int Low = s * SliceBits;
    localparam int Bits = WordBits - Low < SliceBits ? WordBits - Low : SliceBits;
    localparam int Width = kept_between(Low, Low + Bits);

    if (Width == 0) begin : g_unused
      assign word_o[Low+:Bits] = '0;
    end else begin : g_stored
      (* no_rw_check *) logic [Width-1:0] memory[Words];
      logic [Width-1:0] written, fetched_q;

      always_ff @(posedge clk_i) begin
        if (write_i && write_slice_i == s) memory[write_address_i] <= written;
        fetched_q <= memory[fetch_address_i];
      end

      if (Width == Bits) begin : g_whole
        assign written = write_data_i[Bits-1:0];
        assign word_o[Low+:Bits] = fetched_q;
      end else begin : g_packed
        for (b = 0; b < Bits; b++) begin : g_bits
          if (Kept[Low+b]) begin : g_kept
            localparam int Place = kept_between(Low, Low + b);
            assign written[Place] = write_data_i[b];
            assign word_o[Low+b]  = fetched_q[Place];
          end else begin : g_unused
            assign word_o[Low+b] = 1'b0;
          end
        end
      end
    end
  end
endmodule
