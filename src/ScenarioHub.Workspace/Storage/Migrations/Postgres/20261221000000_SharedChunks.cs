using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScenarioHub.Workspace.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal sealed partial class SharedChunks : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<byte[]>(
                name: "ChunkList",
                table: "Blobs",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "StoredAt",
                table: "Blobs",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Chunks",
                columns: table => new
                {
                    Hash = table.Column<string>(type: "text", nullable: false),
                    Content = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Chunks", x => x.Hash);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Chunks");

            migrationBuilder.DropColumn(
                name: "ChunkList",
                table: "Blobs");

            migrationBuilder.DropColumn(
                name: "StoredAt",
                table: "Blobs");
        }
    }
}
